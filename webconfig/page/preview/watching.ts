/** Tells the box which pictures are on the screen, so that it sends no others. */
import { effect } from '@preact/signals';
import type { Preview } from '../../api.ts';
import { post, previews } from '../link/socket.ts';
import { isOnline } from '../link/store.ts';

const MOST_FPS = 25;
const LEAST_FPS = 2;
/** Over all previews together. Many of a large matrix come less often, to spare the box and the Wi-Fi. */
const PIXELS_PER_SECOND = 1_000_000;

interface Watcher {
  readonly part: string;
  readonly pixels: number;
  draw(preview: Preview): void;
}

const watchers = new Set<Watcher>();
let isQueued = false;

/** A view mounts its previews together, and the box hears of them once. */
function announce(): void {
  if (isQueued) return;
  isQueued = true;
  setTimeout(() => {
    isQueued = false;
    const parts = new Map(document.hidden ? [] : [...watchers].map(({ part, pixels }) => [part, pixels]));
    const pixels = [...parts.values()].reduce((sum, each) => sum + each, 1);
    const fps = Math.max(LEAST_FPS, Math.min(MOST_FPS, Math.floor(PIXELS_PER_SECOND / pixels)));
    post({ type: 'watch', parts: [...parts.keys()], fps });
  });
}

previews.add((preview) => {
  for (const watcher of watchers) if (watcher.part === preview.part) watcher.draw(preview);
});
effect(() => void (isOnline.value && announce()));
document.addEventListener('visibilitychange', announce);

/** Returns the function that ends it. */
export function watch(watcher: Watcher): () => void {
  watchers.add(watcher);
  announce();
  return () => {
    watchers.delete(watcher);
    announce();
  };
}
