/** Turns whatever went wrong into a status and a body. */
import type { ErrorRequestHandler } from 'express';
import { codeOf, messageOf, Refusal } from '../../firmware/core/errors.ts';
import type { Log } from '../../firmware/core/log.ts';
import { hideUrlPasswords } from '../../firmware/core/url-passwords.ts';
import type { ErrorBody, ErrorCode } from '../api.ts';

export const STATUSES: Record<ErrorCode, number> = {
  invalid: 400,
  login: 401,
  forbidden: 403,
  'not-found': 404,
  method: 405,
  conflict: 409,
  stale: 412,
  'too-large': 413,
  'too-many': 429,
  internal: 500,
  restarting: 503,
  disk: 507,
};

const DISK_FAULTS: Record<string, string> = {
  ENOSPC: 'the disk is full; delete some files',
  EDQUOT: 'the disk is full; delete some files',
  EROFS: 'the data folder is on a read-only disk',
  EACCES: 'there is no permission to use the data folder',
  EIO: 'the disk reports a fault; the card may be worn out',
};

const MOST_FAULTS = 100;
/** How long the rest of a refused body is read and dropped. */
const LINGER_MS = 30_000;

/** A refusal for a reason that only the API has. */
export class ApiError extends Error {
  readonly code: ErrorCode;
  readonly headers: Readonly<Record<string, string>>;

  constructor(message: string, code: ErrorCode, headers: Record<string, string> = {}) {
    super(message);
    this.code = code;
    this.headers = headers;
  }
}

function explain(error: unknown): [ErrorCode, string] {
  if (error instanceof Refusal || error instanceof ApiError) return [error.code, error.message];
  if (error instanceof URIError) return ['invalid', 'the address has a bad % escape; write % itself as %25'];
  const diskFault = DISK_FAULTS[codeOf(error) ?? ''];
  if (diskFault) return ['disk', diskFault];
  // Express marks the faults that it finds in a request, such as a range past the end of a file.
  const { status } = Object(error);
  if (status >= 400 && status < 500)
    return [status === STATUSES['not-found'] ? 'not-found' : 'invalid', messageOf(error)];
  return ['internal', `Wallflower failed: ${messageOf(error)}`];
}

export function describeError(error: unknown, log: Log): ErrorBody {
  const [code, message] = explain(error);
  if (code === 'internal') log.error(hideUrlPasswords(error instanceof Error ? `${error.stack}` : message));
  const faults = error instanceof Refusal ? error.faults.slice(0, MOST_FAULTS) : [message];
  return { error: hideUrlPasswords(message), code, faults: faults.map(hideUrlPasswords) };
}

export function answerErrors(log: Log): ErrorRequestHandler {
  return (error, request, response, _next) => {
    if (response.headersSent || request.socket.destroyed) return void response.destroy();
    const body = describeError(error, log);
    const json = Buffer.from(JSON.stringify(body));
    for (const name of ['ETag', 'Content-Disposition', 'Content-Encoding']) response.removeHeader(name);
    response.status(STATUSES[body.code]).type('json').set('Content-Length', `${json.length}`);
    if (error instanceof ApiError) response.set(error.headers);
    if (request.complete || request.method === 'HEAD') return void response.end(json);
    // Closing on a client that is still sending would show it a broken pipe in place of this answer.
    response.write(json);
    const giveUp = setTimeout(() => response.destroy(), LINGER_MS).unref();
    response.on('close', () => clearTimeout(giveUp));
    request.on('end', () => response.end()).resume();
  };
}
