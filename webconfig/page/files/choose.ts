/** A file, and its name with the folders that it came in. */
export interface Chosen {
  readonly file: File;
  readonly path: string;
}

export interface Choice {
  readonly multiple?: boolean;
  /** All files of one folder, such as the pictures of a slide show. */
  readonly webkitdirectory?: boolean;
}

/** Opens the system's dialog. It filters by no ending, since phones grey out all that they do not know, such as `.jnx`. */
export function chooseFiles(choice: Choice = {}): Promise<Chosen[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true, ...choice });
  // Safari forgets an input that is not in the document.
  document.body.append(input);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      resolve([...(input.files ?? [])].map((file) => ({ file, path: file.webkitRelativePath || file.name })));
      input.remove();
    };
    input.click();
  });
}

async function filesIn(entry: FileSystemEntry): Promise<Chosen[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Chosen[][] = [];
  // A folder is read in batches, until one is empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(filesIn))));
  }
}

/** With all that is in any dropped folder. It must be called within the event, after which the browser forgets them. */
export async function droppedFiles({ items }: DataTransfer): Promise<Chosen[]> {
  const lists = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? filesIn(entry) : file ? [{ file, path: file.name }] : [];
  });
  return (await Promise.all(lists)).flat();
}
