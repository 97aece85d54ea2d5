import type { VNode } from 'preact';
import { isMixer, type PictureSpec } from '../../../firmware/core/show.ts';
import { declarations } from '../link/store.ts';
import { Preview } from '../preview/preview.tsx';
import { labelOf } from '../ui/words.ts';
import { placeOnStage } from './draft.ts';

interface Props {
  readonly part: PictureSpec;
  readonly path: string;
  readonly chosen: string;
  readonly onChoose: (path: string) => void;
}

export function titleOf(part: PictureSpec): string {
  if (isMixer(part)) return 'Mixer';
  return declarations.value.effects.find(({ id }) => id === part.effect)?.label ?? part.effect;
}

function detailOf(part: PictureSpec, path: string): string {
  const side = path && (path.endsWith('a') ? 'Left' : 'Right');
  const facts = isMixer(part) ? [labelOf(part.mix)] : [part.region && 'in a region', part.invert && 'inverted'];
  return [side, ...facts].filter(Boolean).join(' · ') || 'Generator';
}

/** A generator, or a mixer with its two inputs below it. Each has its live picture. */
export function PartTree(props: Props): VNode {
  const { part, path, chosen, onChoose } = props;
  const top = placeOnStage.value;
  return (
    <li>
      <button type="button" class="part" aria-current={path === chosen} onClick={() => onChoose(path)}>
        <Preview small part={top === undefined ? undefined : top + path} label="" />
        <span class="caption">
          <span class="clipped">{titleOf(part)}</span>
          <small class="muted clipped">{detailOf(part, path)}</small>
        </span>
      </button>
      {isMixer(part) && (
        <ul class="parts">
          <PartTree {...props} part={part.a} path={`${path}a`} />
          <PartTree {...props} part={part.b} path={`${path}b`} />
        </ul>
      )}
    </li>
  );
}
