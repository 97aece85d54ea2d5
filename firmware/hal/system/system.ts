/** Looks at the machine, and changes nothing. Each answer is for the user that this process runs as. */
export interface System {
  readonly user: string;
  /** A small file, as in /proc and /sys. `undefined` if it is missing or may not be read. */
  read(path: string): Promise<string | undefined>;
  /** The names in a folder; none if it is missing. */
  list(folder: string): Promise<string[]>;
  /** `undefined` if the file or folder may be written to, or else a code such as `ENOENT`, `EACCES` or `EROFS`. */
  writeFault(path: string): Promise<string | undefined>;
  freeBytes(folder: string): Promise<number>;
  /** What a program prints. `undefined` if it is missing or fails. */
  run(program: string, ...args: string[]): Promise<string | undefined>;
  /** `undefined` if a server could listen there, or else a code such as `EADDRINUSE`. */
  listenFault(protocol: 'tcp' | 'udp', port: number): Promise<string | undefined>;
}
