/** The Open Lighting Architecture, as an independent peer. It broadcasts, so it runs only in a private network. */
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { hasNamespaces } from './netns.ts';
import { hasPrograms } from './peers.ts';
import { tempDir } from './temp.ts';

const UNUSED_PLUGINS = `dummy espnet ftdidmx gpio karate kinet milinst opendmx osc pathport renard sandnet shownet spi
  stageprofi uartdmx usbdmx usbserial`.split(/\s+/);
const DEVICES = { artnet: 1, sacn: 2, opc: 3 };
const NOBODY = ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'];

export const hasOla = () => hasPrograms('olad', 'setpriv') && hasNamespaces();

/** Starts OLA on the network's `peer`. `config` adds or replaces the files of plugins, by name. */
export async function startOla({ peer }, config = {}) {
  const dir = tempDir();
  chmodSync(dir, 0o777);
  const files = {
    ...Object.fromEntries(UNUSED_PLUGINS.map((plugin) => [plugin, 'enabled = false'])),
    artnet: `ip = ${peer.address}\nalways_broadcast = true`,
    e131: `ip = ${peer.address}\ninput_ports = 32`,
    openpixelcontrol: `listen = ${peer.address}:7890\nlisten_${peer.address}:7890_channel = 0`,
    ...config,
  };
  for (const [plugin, text] of Object.entries(files)) writeFileSync(join(dir, `ola-${plugin}.conf`), `${text}\n`);
  const daemon = peer.start(...NOBODY, 'olad', '-c', dir, '--no-register-with-dns-sd');
  const get = (path) => peer.json(`http://127.0.0.1:9090/${path}`);
  // OLA's own clients would start a second daemon if they found none, so its web server is asked first.
  await expect.poll(() => get('json/get_ports').then(JSON.stringify, String)).toMatch(/Open Pixel Control|OPC/);

  const patch = (protocol, universe, port, ...flags) =>
    peer.run('ola_patch', '-d', String(DEVICES[protocol]), '-p', String(port), '-u', String(universe), ...flags);
  return {
    stop: daemon.stop,
    /** `protocol` is artnet, sacn or opc. Art-Net has four ports, and takes the universe modulo 16. */
    patchInput: (protocol, universe, port = 0) => patch(protocol, universe, port, '-i'),
    patchOutput: (protocol, universe, port = 0) => patch(protocol, universe, port),
    /** The levels that a universe has now. */
    read: async (universe) => (await get(`get_dmx?u=${universe}`)).dmx,
    send: (universe, levels) => peer.run('ola_streaming_client', '-u', String(universe), '-d', levels.join(',')),
  };
}
