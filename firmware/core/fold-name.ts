/** The form in which file names are compared. Shows come from Windows, where letter case makes no other file. */
export function foldName(name: string): string {
  return name.normalize().toLowerCase();
}
