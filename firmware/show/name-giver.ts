import { LIMITS } from '../core/limits.ts';
import { nameKey } from '../core/show.ts';

/** Hands out names that differ from each other and from those already taken, by adding " (2)" and so on. */
export function nameGiver(taken: Iterable<string> = []): (wish: string) => string {
  const keys = new Set([...taken].map(nameKey));
  const lastCopy = new Map<string, number>();
  return (wish) => {
    let name = wish;
    let copy = lastCopy.get(wish) ?? 1;
    while (keys.has(nameKey(name))) name = `${wish.slice(0, LIMITS.nameLength - 10)} (${++copy})`;
    lastCopy.set(wish, copy);
    keys.add(nameKey(name));
    return name;
  };
}
