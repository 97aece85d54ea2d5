import { IncomingMessage } from 'node:http';

/**
 * Node hands every request with an `Upgrade` header to the WebSockets. Java's client and `curl --http2` offer HTTP/2 in
 * that header, and must get a plain answer. Node 20 has no option for that, but asks this property.
 */
export class WebSocketOnlyRequest extends IncomingMessage {
  get upgrade(): boolean {
    return this.headers.upgrade?.toLowerCase() === 'websocket' && /upgrade/i.test(this.headers.connection ?? '');
  }

  set upgrade(_offered: boolean) {}
}
