/** For plain JSON data whose keys come in one order, as all that has passed a schema does. */
export function sameData(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}
