import type { System } from './system.ts';

export interface Machine {
  /** The text of each file, by its path. Folders follow from the paths. */
  readonly files?: Record<string, string>;
  /** The code with which a path, or a port such as `tcp 80`, is refused. */
  readonly faults?: Record<string, string>;
  /** What each command line prints. Other programs are missing. */
  readonly programs?: Record<string, string>;
  readonly freeBytes?: number;
}

export function simulatedSystem({ files = {}, faults = {}, programs = {}, freeBytes = 2 ** 32 }: Machine): System {
  const list = (folder: string): string[] => [
    ...new Set(
      Object.keys(files).flatMap((path) =>
        path.startsWith(`${folder}/`) ? path.slice(folder.length + 1).split('/', 1) : [],
      ),
    ),
  ];
  return {
    user: 'wallflower',
    read: async (path) => files[path],
    list: async (folder) => list(folder),
    writeFault: async (path) => faults[path] ?? (path in files || list(path).length > 0 ? undefined : 'ENOENT'),
    freeBytes: async () => freeBytes,
    run: async (...words) => programs[words.join(' ')],
    listenFault: async (protocol, port) => faults[`${protocol} ${port}`],
  };
}
