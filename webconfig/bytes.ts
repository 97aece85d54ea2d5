/** Such as "1.5 MB". It never rounds up, so that a size that is said to be free is. */
export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Math.floor((bytes / 1024 ** power) * 10) / 10} ${['bytes', 'KB', 'MB', 'GB'][power]}`;
}
