import * as z from 'zod';
import { nameKey } from '../core/show.ts';

const LONGEST_NAME = 300;

export const nameSchema = z
  .string()
  .trim()
  .min(1, { error: 'expected a name' })
  .max(LONGEST_NAME, { error: `expected at most ${LONGEST_NAME} characters` });

/** Hands out names that differ from each other and from those already taken, by adding " (2)" and so on. */
export function nameGiver(taken: Iterable<string> = []): (wish: string) => string {
  const keys = new Set([...taken].map(nameKey));
  const lastCopy = new Map<string, number>();
  return (wish) => {
    let name = wish;
    let copy = lastCopy.get(wish) ?? 1;
    while (keys.has(nameKey(name))) name = `${wish.slice(0, LONGEST_NAME - 10)} (${++copy})`;
    lastCopy.set(wish, copy);
    keys.add(nameKey(name));
    return name;
  };
}
