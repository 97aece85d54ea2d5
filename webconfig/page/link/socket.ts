/** One WebSocket at a time, and the messages that pass through it. */
import { Listeners } from '../../../firmware/core/listeners.ts';
import { type ClientMessage, decodePreview, type Preview, type ServerMessage, SOCKET_PATH } from '../../api.ts';
import { isOnline } from './store.ts';

/** The state comes every second. A pulled cable or a lost Wi-Fi closes nothing, so silence is the only sign of it. */
const LONGEST_SILENCE_MS = 8000;

export const messages = new Listeners<ServerMessage>();
export const previews = new Listeners<Preview>();

let current: { socket: WebSocket; end(): void } | undefined;

/** Resolves when the connection has ended, for whatever reason. */
export function runSocket(): Promise<void> {
  const socket = new WebSocket(`${location.protocol === 'https:' ? 'wss' : 'ws'}://${location.host}${SOCKET_PATH}`);
  socket.binaryType = 'arraybuffer';
  return new Promise((resolve) => {
    let silence = setTimeout(end, LONGEST_SILENCE_MS);
    function end(): void {
      clearTimeout(silence);
      socket.onopen = socket.onmessage = socket.onclose = null;
      socket.close();
      current = undefined;
      isOnline.value = false;
      resolve();
    }
    current = { socket, end };
    socket.onclose = end;
    socket.onopen = () => {
      isOnline.value = true;
    };
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      clearTimeout(silence);
      silence = setTimeout(end, LONGEST_SILENCE_MS);
      if (typeof data === 'string') messages.emit(JSON.parse(data));
      else previews.emit(decodePreview(new Uint8Array(data)));
    };
  });
}

export function closeSocket(): void {
  current?.end();
}

/** False if there is no connection. Nothing is kept for later: a fader moved minutes ago must not jump then. */
export function post(message: ClientMessage): boolean {
  if (current?.socket.readyState !== WebSocket.OPEN) return false;
  current.socket.send(JSON.stringify(message));
  return true;
}
