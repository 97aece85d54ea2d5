/** Wireshark's dissectors, as an independent reader of Art-Net and sACN. */
import { expect } from 'vitest';

const FIELDS = {
  seconds: 'frame.time_relative',
  from: 'ip.src',
  to: 'ip.dst',
  sourcePort: 'udp.srcport',
  payload: 'udp.payload',
  malformed: '_ws.malformed',
  opcode: 'artnet.header.opcode',
  artnetUniverse: 'artnet.output.universe',
  artnetLength: 'artnet.output.length',
  sacnUniverse: 'acn.dmx.universe',
  sacnCount: 'acn.dmx.count',
  priority: 'acn.dmx.priority',
  terminated: 'acn.dmx.option_s',
  sourceName: 'acn.dmx.source_name',
};

function parse(line) {
  const fields = Object.fromEntries(line.split('\t').map((value, i) => [Object.keys(FIELDS)[i], value]));
  const length = Number(fields.artnetLength || fields.sacnCount - 1);
  const universe = fields.artnetUniverse || fields.sacnUniverse;
  return {
    ...fields,
    universe: universe ? Number(universe) : undefined,
    levels: universe ? Buffer.from(fields.payload, 'hex').subarray(-length) : undefined,
  };
}

/** Captures on one interface of a host from `createNetwork`. Returns the function that lists the packets so far. */
export async function capture(host, name) {
  const tshark = host.start(
    ...['tshark', '-lnq', '-P', '-i', name, '-f', 'udp', '--enable-heuristic', 'acn', '-o', 'acn.dmx_enable:TRUE'],
    ...['-T', 'fields', ...Object.values(FIELDS).flatMap((field) => ['-e', field])],
  );
  await expect.poll(tshark.errors).toMatch('Capture started');
  return () => tshark.output().split('\n').slice(0, -1).map(parse);
}
