export interface DiskWriter {
  /** Writes one frame: whole, or not at all. It is refused when the card is nearly full. */
  write(parts: readonly Uint8Array[]): Promise<void>;
  close(): Promise<void>;
}

/** One folder, and nothing outside it: of a path, only the last part counts. No file that holds data is overwritten. */
export interface Disk {
  /** Frames go into one file, back to back. */
  createFile(path: string): Promise<DiskWriter>;
  /** Each frame becomes a file in a folder, numbered on from those that are there. */
  createSeries(path: string, ending: string): Promise<DiskWriter>;
}

/** The last part of a Windows or Unix path, made fit for a visible file. Empty if nothing is left. */
export function bareName(path: string): string {
  const last = path.split(/[\\/:]/).findLast((part) => part.trim() !== '') ?? '';
  return last.replace(/^[.\s]+|\p{Cc}|\s+$/gu, '');
}
