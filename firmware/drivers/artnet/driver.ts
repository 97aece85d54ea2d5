import { flag, param, whole } from '../../core/params.ts';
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
import { ARTNET_PORT, artnetEncoder, describeUniverse, HIGHEST_UNIVERSE } from './packets.ts';

export const artnet = defineDriver({
  type: 'artnet',
  label: 'Art-Net',
  description: 'DMX universes over UDP, to one node or by broadcast.',
  params: {
    host: hostParam('An IP address or a name. 255.255.255.255 broadcasts.'),
    port: portParam(ARTNET_PORT),
    universe: param(whole(0, HIGHEST_UNIVERSE), 0, 'First universe', 'Net x 256 + sub-net x 16 + universe.', {
      widget: 'artnet-universe',
    }),
    channelsPerUniverse,
    sequence: flag(true, 'Sequence numbers'),
    sync: flag(false, 'ArtSync', 'The node shows all universes of a frame at once.'),
    interface: interfaceParam,
    sourcePort: param(
      whole(0, 65_535),
      ARTNET_PORT,
      'Source port',
      'Some nodes insist on 6454. 0 takes any free port.',
    ),
    gapMs: packetGapParam,
  },
  universes: countUniverses,
  universeOf,
  fault: (device, run) => universeFault(device, run, HIGHEST_UNIVERSE),
  claims: (device, run) =>
    listUniverses(device, run).map((n) => `Art-Net universe ${describeUniverse(n)} at ${device.host}:${device.port}`),
  encoder: (device, { run, channels }) => artnetEncoder(device, splitUniverses(device, run, channels)),
  pace: udpPace,
  open: openUdp,
});
