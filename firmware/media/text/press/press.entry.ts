/** The process that turns text into pixels. */
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { deserialize, serialize } from 'node:v8';
import { messageOf } from '../../../core/errors.ts';
import { serveAsHelper } from '../../../hal/helper/serve.ts';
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

const COLLECT_AFTER_MS = 500;
let isCollectionDue = false;

/**
 * Skia's memory is freed only with the small objects that own it, which the collector sees no reason to hurry for.
 * Further requests do not put this off, since a text that shows a sensor may never pause.
 */
function collectSoon(): void {
  if (isCollectionDue) return;
  isCollectionDue = true;
  setTimeout(() => {
    isCollectionDue = false;
    globalThis.gc?.();
  }, COLLECT_AFTER_MS);
}

async function serve(socket: Socket): Promise<void> {
  const chunks: Buffer[] = [];
  // Iterating would destroy the socket once the request has been read.
  socket.on('data', (chunk) => chunks.push(chunk));
  await once(socket, 'end');
  socket.end(serialize(await answer(deserialize(Buffer.concat(chunks)))));
  await once(socket, 'close');
  collectSoon();
}

// A client that has gone needs no answer.
serveAsHelper(createServer({ allowHalfOpen: true }, (socket) => serve(socket).catch(() => socket.destroy())));
