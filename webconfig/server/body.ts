/** Reads the body of a request, whatever its Content-Type says. */
import { buffer } from 'node:stream/consumers';
import type { Request } from 'express';
import { Refusal } from '../../firmware/core/errors.ts';
import { parseJson } from '../../firmware/core/json.ts';
import { LIMITS } from '../../firmware/core/limits.ts';
import { formatBytes } from '../bytes.ts';

export interface BodyLimit {
  readonly bytes: number;
  /** The refusal, which names the limit. */
  readonly message: string;
}

export function limitOf(what: string, bytes: number): BodyLimit {
  return { bytes, message: `${what} is larger than the limit of ${formatBytes(bytes)}` };
}

export const COMMAND_LIMIT = limitOf('the command', LIMITS.commandBytes);
export const SCRIPT_LIMIT = limitOf('the script', LIMITS.scriptBytes);
export const SHOW_LIMIT = limitOf('the show', LIMITS.showBytes);
const FORM_LIMIT = limitOf('the request', 2 ** 20);

function checkSize(bytes: number, limits: readonly BodyLimit[]): void {
  const passed = limits.find((limit) => bytes > limit.bytes);
  if (passed) throw new Refusal(passed.message, 'too-large');
}

/** Either would be stored with its wrapping, and pass for a damaged file. */
function refuseWrapped({ headers }: Request): void {
  if (/^multipart\/.*boundary=/i.test(headers['content-type'] ?? '')) {
    throw new Refusal('this is a form upload; send the file itself as the body, as curl -T FILE does');
  }
  if ((headers['content-encoding'] ?? 'identity') !== 'identity') {
    throw new Refusal('the body has a Content-Encoding; send it uncompressed');
  }
}

async function* countedChunks(request: Request, limits: readonly BodyLimit[]): AsyncGenerator<Buffer> {
  let bytes = 0;
  // The connection must outlive a refusal, to carry it.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length;
    checkSize(bytes, limits);
    yield chunk;
  }
}

/** A body that announces a length past a limit is refused before any of it is read. */
export function bodyChunks(request: Request, ...limits: BodyLimit[]): AsyncIterable<Buffer> {
  refuseWrapped(request);
  checkSize(Number(request.headers['content-length'] ?? 0), limits);
  if (request.headers.expect) request.res?.writeContinue();
  return countedChunks(request, limits);
}

export function readBody(request: Request, limit: BodyLimit): Promise<Buffer> {
  return buffer(bodyChunks(request, limit));
}

export async function readJson(request: Request, limit = FORM_LIMIT): Promise<unknown> {
  return parseJson(await readBody(request, limit));
}
