import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { createNetwork, hasNamespaces } from '../../support/netns.ts';

const LISTENER = fileURLToPath(new URL('../../../firmware/hal/udp-listener/linux.ts', import.meta.url));
const GROUPS = JSON.stringify(Array.from({ length: 65 }, (_, index) => `239.255.0.${index + 1}`));

/** Two receivers on one port, of which one joins the groups. It ends by itself if their sockets are all closed. */
const RECEIVE = `
  const { udpListener } = await import(${JSON.stringify(LISTENER)});
  const lifetime = new AbortController();
  for (const groups of [${GROUPS}, []]) {
    const heard = new Set();
    const received = (bytes) => {
      if (heard.size < 65 && heard.add(String(bytes)).size === 65) console.log('heard all');
      if (heard.size === 65 && groups.length === 0) lifetime.abort();
    };
    udpListener.listen({ port: 5568, groups, received, faulted: console.log }, lifetime.signal);
  }`;

const SEND = `
  const socket = require('node:dgram').createSocket('udp4');
  setInterval(() => ${GROUPS}.forEach((group) => socket.send(group, 5568, group)), 50);`;

describe.runIf(hasNamespaces())('the UDP listener', () => {
  it('joins more groups than one socket may, shares its port, and leaves nothing open', async () => {
    const { box, peer } = createNetwork({ multicastRoute: false });
    peer.start(process.execPath, '-e', SEND);
    const listener = box.start(process.execPath, '--import', 'tsx', '--input-type=module', '-e', RECEIVE);
    await expect.poll(() => listener.child.exitCode).toBe(0);
    await expect.poll(listener.output).toBe('heard all\nheard all\n');
  });
});
