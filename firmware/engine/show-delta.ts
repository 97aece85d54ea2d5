/** Unpacking a large show would hold up a frame, so the engine is sent only what an edit changed. */
import { sameData } from '../core/same-data.ts';
import type { Scene, Show } from '../core/show.ts';

export interface ShowDelta {
  readonly parts: Partial<Omit<Show, 'scenes'>>;
  /** A number stands for the scene that had this index before. */
  readonly scenes: readonly (Scene | number)[];
}

export function diffShows(before: Show, after: Show): ShowDelta {
  const keys = Object.keys({ ...before, ...after }) as (keyof Show)[];
  const changed = keys.filter((key) => key !== 'scenes' && !sameData(before[key], after[key]));
  const indexes = new Map(before.scenes.map(({ name }, index) => [name, index]));
  return {
    parts: Object.fromEntries(changed.map((key) => [key, after[key]])),
    scenes: after.scenes.map((scene) => {
      const index = indexes.get(scene.name);
      return index !== undefined && sameData(before.scenes[index], scene) ? index : scene;
    }),
  };
}

export function applyDelta(before: Show, { parts, scenes }: ShowDelta): Show {
  return {
    ...before,
    ...parts,
    scenes: scenes.map((scene) => (typeof scene === 'number' ? before.scenes[scene]! : scene)),
  };
}
