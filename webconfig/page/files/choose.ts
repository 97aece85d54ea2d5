export interface Choice {
  readonly multiple?: boolean;
  /** All files of one folder, such as the pictures of a slide show. */
  readonly webkitdirectory?: boolean;
}

/** Opens the system's dialog. It filters by no ending, since phones grey out all that they do not know, such as `.jnx`. */
export function chooseFiles(choice: Choice = {}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true, ...choice });
  // Safari forgets an input that is not in the document.
  document.body.append(input);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      resolve([...(input.files ?? [])]);
      input.remove();
    };
    input.click();
  });
}
