import { cp } from 'node:fs/promises';

/** Builds the web page into `dist/page`. */
export async function buildPage(): Promise<void> {
  await cp('webconfig/page/public', 'dist/page', { recursive: true });
}
