import { hasCode, respond } from './request.ts';

/** A file of the box as text, however it was saved. `undefined` if there is no such file. */
export async function readText(name: string): Promise<string | undefined> {
  try {
    return await (await respond('GET /api/files/:name', { name, query: { text: '' } })).text();
  } catch (error) {
    if (hasCode(error, 'not-found')) return undefined;
    throw error;
  }
}
