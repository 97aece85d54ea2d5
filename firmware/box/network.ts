import { layOut } from '../core/patch/layout.ts';
import type { Show } from '../core/show.ts';
import { decodeArtnet } from '../drivers/artnet/decode.ts';
import { driverFor } from '../drivers/index.ts';
import { withoutOwnPackets } from '../drivers/receive/own-packets.ts';
import { includes, type Network, type Universes } from '../drivers/receive/receiver.ts';
import { systemClock } from '../hal/clock.ts';
import { udpListener } from '../hal/udp-listener/linux.ts';
import type { Box } from './box.ts';

function artnetOutput(show: Show): Universes[] {
  const layouts = layOut(show);
  return show.devices
    .filter(({ type }) => type === 'artnet')
    .map((device) => ({
      universe: Number(device.universe),
      count: driverFor(device).universes?.(device, layouts.get(device.id)!) ?? 0,
    }));
}

/** The network as the box's receivers hear it: without what the engine sends. */
export function inputNetwork(box: Pick<Box, 'engine' | 'show'>): Network {
  let show: Show | undefined;
  /** A device that an edit has removed still gets its last, black frames. So the show before counts too. */
  let outputs: Universes[][] = [];

  /** Our Art-Net leaves from port 6454, as that of a desk on this machine does. The universe tells them apart. */
  function mayHaveSent(bytes: Buffer): boolean {
    const packet = decodeArtnet(bytes);
    if (packet?.type !== 'dmx') return packet?.type !== 'poll';
    if (show !== box.show()) {
      show = box.show();
      outputs = [artnetOutput(show), ...outputs.slice(0, 1)];
    }
    return outputs.some((runs) => runs.some((run) => includes(run, packet.universe)));
  }

  const own = { mayHaveSent, sendsFrom: (port: number) => box.engine.call('sendsFrom', port) };
  return { udp: withoutOwnPackets(udpListener, systemClock, own), clock: systemClock };
}
