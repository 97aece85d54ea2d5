import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { ApiError } from './errors.ts';

const revisions = new WeakMap<object, string>();

/**
 * The ETag of a show or of the settings. Each change makes a new object, so that is what gets the tag. It is drawn by
 * chance: a hash would let a client test guesses at the secrets inside.
 */
export function revisionOf(document: object): string {
  if (!revisions.has(document)) revisions.set(document, `"${randomBytes(9).toString('base64url')}"`);
  return revisions.get(document)!;
}

/** Refuses a request whose `If-Match` names another revision. One without that header passes. */
export function checkRevision(request: IncomingMessage, document: object, what: string): void {
  // A proxy that compresses weakens the tag, and a shell eats its quotes.
  const bare = (tag: string): string => tag.replace(/^\s*W\/|["\s]/g, '');
  const tags = (request.headers['if-match'] ?? '*').split(',').map(bare);
  if (tags.includes('*') || tags.includes(bare(revisionOf(document)))) return;
  throw new ApiError(`somebody else has changed ${what}; load it again and repeat your change`, 'stale');
}
