/** Sends files to the box, one after another. It goes on while another view is open. */
import { signal } from '@preact/signals';
import { Queue } from '../../../firmware/core/queue.ts';
import type { Routes } from '../../api.ts';
import { NO_ANSWER, RequestError } from '../link/request.ts';
import { Cancelled } from '../ui/toast.tsx';

type UploadRoute = 'PUT /api/show' | 'POST /api/show/add' | 'POST /api/restore' | 'PUT /api/files/:name';

export interface Transfer {
  readonly name: string;
  /** From 0 to 1. */
  readonly done: number;
  /** How many more files wait behind it. */
  readonly waiting: number;
}

export const transfer = signal<Transfer>();

const turns = new Queue();
let waiting = 0;
let cancelling = new AbortController();

addEventListener('beforeunload', (event) => transfer.value && event.preventDefault());

/** Ends the transfer that runs, and those that wait. */
export function cancelTransfers(): void {
  cancelling.abort();
  cancelling = new AbortController();
}

export function fileUrl(name: string): string {
  return `/api/files/${name.split('/').map(encodeURIComponent).join('/')}`;
}

/** Unlike `fetch`, this tells how far an upload has come. */
function exchange(method: string, url: string, file: File, cancelled: AbortSignal): Promise<XMLHttpRequest> {
  const xhr = new XMLHttpRequest();
  const abort = (): void => xhr.abort();
  return new Promise((resolve, reject) => {
    if (cancelled.aborted) return reject(new Cancelled());
    cancelled.addEventListener('abort', abort);
    xhr.onloadend = () => cancelled.removeEventListener('abort', abort);
    xhr.upload.onprogress = ({ loaded, total }) => {
      transfer.value = { name: file.name, done: loaded / (total || 1), waiting };
    };
    xhr.onload = () => resolve(xhr);
    xhr.onabort = () => reject(new Cancelled());
    xhr.onerror = () => reject(new RequestError({ error: NO_ANSWER, code: 'offline', faults: [] }));
    xhr.open(method, url);
    xhr.responseType = 'json';
    xhr.send(file);
  });
}

/** Rejects with a `RequestError`, or with `Cancelled`. */
export function send<Route extends UploadRoute>(
  route: Route,
  file: File,
  url?: string,
): Promise<Routes[Route]['reply']> {
  const [method, path] = route.split(' ') as [string, string];
  const { signal: cancelled } = cancelling;
  waiting++;
  return turns.run(async () => {
    transfer.value = { name: file.name, done: 0, waiting: --waiting };
    try {
      const { status, response } = await exchange(method, url ?? path, file, cancelled);
      if (status < 300) return response;
      throw new RequestError({ error: `The box answered ${status}`, code: 'internal', faults: [], ...response });
    } finally {
      transfer.value = undefined;
    }
  });
}
