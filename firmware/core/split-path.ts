/** The parts of a Windows or Unix path that may be followed: nothing hidden, and nothing upwards. */
export function splitPath(path: string): string[] {
  return path.split(/[\\/]/).filter((part) => part !== '' && !part.startsWith('.'));
}
