import { param, whole } from '../../core/params.ts';
import { defineDriver } from '../define.ts';
import { hostParam, interfaceParam, openUdp, packetGapParam, portParam, udpPace } from '../links/udp.ts';
import {
  channelsPerUniverse,
  countUniverses,
  listUniverses,
  splitUniverses,
  universeFault,
  universeOf,
} from '../universes.ts';
import { groupOf, HIGHEST_UNIVERSE, SACN_PORT, sacnEncoder } from './packets.ts';

const universeNumber = whole(1, HIGHEST_UNIVERSE);

/** Each universe has its own group, so any of those addresses stands for all. */
const isMulticast = (host: string): boolean => host === '' || host.startsWith('239.255.');

export const sacn = defineDriver({
  type: 'sacn',
  label: 'sACN (E1.31)',
  description: 'DMX universes over UDP, to one node or by multicast.',
  params: {
    host: hostParam('An IP address or a name. Empty sends by multicast, which Wi-Fi carries badly.'),
    port: portParam(SACN_PORT),
    universe: param(universeNumber, 1, 'First universe'),
    channelsPerUniverse,
    priority: param(whole(0, 200), 100, 'Priority', 'Of several senders, the highest wins.'),
    syncUniverse: universeNumber.optional().meta({
      title: 'Sync universe',
      description: 'With one, the node shows all universes of a frame at once.',
    }),
    interface: interfaceParam,
    gapMs: packetGapParam,
  },
  universes: countUniverses,
  universeOf,
  fault: (device, run) => universeFault(device, run, HIGHEST_UNIVERSE),
  claims(device, run) {
    const where = isMulticast(device.host)
      ? `on ${device.interface || 'the network'}`
      : `at ${device.host}:${device.port}`;
    return listUniverses(device, run).map((universe) => `sACN universe ${universe} ${where}`);
  },
  encoder: (device, { run, channels, boxId }) =>
    sacnEncoder({ ...device, boxId }, splitUniverses(device, run, channels)),
  pace: udpPace,
  open(device, context) {
    if (!isMulticast(device.host)) return openUdp(device, context);
    const universes = [...listUniverses(device, context.run), ...(device.syncUniverse ? [device.syncUniverse] : [])];
    return openUdp({ ...device, host: groupOf(device.universe), groups: universes.map(groupOf) }, context);
  },
});
