/** Calls to the HTTP API, typed by its list of routes. */
import type { ErrorBody, ErrorCode, Routes } from '../../api.ts';

/** The box refused, or did not answer (`offline`). The message is written for the user. */
export class RequestError extends Error {
  readonly code: ErrorCode | 'offline';
  readonly faults: readonly string[];

  constructor({ error, code, faults }: Omit<ErrorBody, 'code'> & { code: ErrorCode | 'offline' }) {
    super(error);
    this.code = code;
    this.faults = faults;
  }
}

export function hasCode(error: unknown, code: RequestError['code']): boolean {
  return error instanceof RequestError && error.code === code;
}

export interface RequestOptions<Route extends keyof Routes> {
  readonly body?: Routes[Route] extends { body: infer Body } ? Body : never;
  /** Takes the place of `:name` in the route. */
  readonly name?: string;
  readonly query?: Readonly<Record<string, string>>;
  /** The ETag that the change builds on. */
  readonly revision?: string;
}

export const NO_ANSWER = 'The box does not answer. Check its power and its network, then try again.';

async function refusalOf(response: Response): Promise<RequestError> {
  const error = `The box answered ${response.status} ${response.statusText}`;
  return new RequestError({ error, code: 'internal', faults: [], ...(await response.json().catch(() => undefined)) });
}

/** For an answer's headers, or one that is not JSON. Rejects with a `RequestError` unless the status is 2xx. */
export async function respond<Route extends keyof Routes>(
  route: Route,
  { body, name = '', query, revision }: RequestOptions<Route> = {},
): Promise<Response> {
  const [method, pattern] = route.split(' ') as [string, string];
  const path = pattern.replace(':name', () => name.split('/').map(encodeURIComponent).join('/'));
  const isJson = body !== undefined && typeof body !== 'string' && !(body instanceof Blob);
  const response = await fetch(query ? `${path}?${new URLSearchParams(query)}` : path, {
    method,
    headers: { ...(isJson && { 'content-type': 'application/json' }), ...(revision && { 'if-match': revision }) },
    body: isJson ? JSON.stringify(body) : (body as string | Blob | undefined),
  }).catch(() => {
    throw new RequestError({ error: NO_ANSWER, code: 'offline', faults: [] });
  });
  if (!response.ok) throw await refusalOf(response);
  return response;
}

export async function request<Route extends keyof Routes>(
  route: Route,
  options?: RequestOptions<Route>,
): Promise<Routes[Route]['reply']> {
  return (await respond(route, options)).json();
}
