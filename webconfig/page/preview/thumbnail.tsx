import './preview.css';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Scene } from '../../../firmware/core/show.ts';
import { filesVersion, show } from '../link/store.ts';
import { loadInTurn } from './image-queue.ts';

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) >>> 0;
  return hash;
}

export function Thumbnail({ scene }: { scene: Scene }): VNode {
  // The address changes with whatever the picture depends on, which makes the browser ask again.
  const version = hashOf(JSON.stringify([scene.picture, show.value.matrix, filesVersion.value]));
  const source = `/api/thumbnail?${new URLSearchParams({ scene: scene.name, v: String(version) })}`;
  const image = useRef<HTMLImageElement>(null);
  useEffect(() => loadInTurn(image.current!, source), [source]);
  return <img ref={image} class="thumbnail" alt="" draggable={false} />;
}
