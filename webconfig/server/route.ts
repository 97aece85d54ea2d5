import type { Request, Response } from 'express';
import type { Access, Routes } from '../api.ts';
import type { Visitor } from './access/gate.ts';

export interface Call {
  readonly request: Request;
  readonly response: Response;
  readonly visitor: Visitor;
}

/** What `answer` returns is sent as JSON. A route that gives a file sends it itself, and returns nothing. */
type Reply<Key extends keyof Routes> = Routes[Key]['reply'] extends Blob ? unknown : Routes[Key]['reply'];

export interface Route<Value = unknown> {
  /** The least that a visitor must have. */
  readonly needs: Access;
  answer(call: Call): Value | Promise<Value>;
}

/** Routes by method and path. The compiler holds each to its declaration in `api.ts`. */
export type RouteTable = { readonly [Key in keyof Routes]: Route<Reply<Key>> };

/** Those routes whose path starts with `/api/` and one of these words. */
export type RoutesUnder<Word extends string> = Pick<
  RouteTable,
  keyof Routes & `${string} /api/${Word}${'' | `/${string}`}`
>;

/** The `:name` of a path, which may have folders in it. */
export function nameIn(request: Request): string {
  return [request.params.name].flat().join('/');
}

export function queryText(request: Request, key: string): string | undefined {
  const value = request.query[key];
  return value === undefined ? undefined : String(value);
}

/** `?key` alone is true. */
export function queryFlag(request: Request, key: string): boolean {
  return !['0', 'false', undefined].includes(queryText(request, key));
}
