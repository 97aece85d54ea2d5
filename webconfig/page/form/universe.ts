/** An Art-Net universe as net, subnet and universe: 16 is 0/1/0. */
export function threeParts(universe: number): string {
  return `${universe >> 8}/${(universe >> 4) & 15}/${universe & 15}`;
}

export function describeUniverse(universe: number): string {
  return `universe ${universe} (${threeParts(universe)})`;
}
