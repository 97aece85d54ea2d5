/** The process that turns text into pixels. It answers each request in turn, and ends with its parent. */
import { messageOf } from '../../../core/errors.ts';
import type { TextAnswer, TextRequest } from '../protocol.ts';

async function answer(request: TextRequest): Promise<TextAnswer> {
  try {
    // Imported here, so that a missing package is reported as the cause.
    const { rasterise } = await import('./rasterise.ts');
    return { mask: rasterise(request) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

// Skia's memory is freed only with the small objects that own it, which the collector sees no reason to hurry for.
const collect = setTimeout(() => globalThis.gc?.(), 200);

process.on('message', async (request: TextRequest | 'rest') => {
  if (request === 'rest') process.exit(0);
  process.send!(await answer(request), undefined, undefined, () => collect.refresh());
});
process.on('disconnect', () => process.exit(0));
