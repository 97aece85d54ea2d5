import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { receiveArtnet } from '../../../../firmware/drivers/artnet/receiver.ts';
import { withoutOwnPackets } from '../../../../firmware/drivers/receive/own-packets.ts';
import { receiveSacn } from '../../../../firmware/drivers/sacn/receiver.ts';
import { SimulatedUdpListener } from '../../../../firmware/hal/udp-listener/simulated.ts';
import { ART_POLL, artDmx, hex, sacnData } from '../../../support/dmx.ts';
import { hasPrograms } from '../../../support/peers.ts';

function start(receive, request, wrap = (udp) => udp) {
  const udp = new SimulatedUdpListener();
  const seen = { udp, nowMs: 0, levels: [], dropped: 0 };
  const clock = { nowMs: () => seen.nowMs };
  const sink = {
    levels: (levels, _from, universe) => seen.levels.push([universe, ...levels]),
    dropped: () => seen.dropped++,
  };
  receive({ udp: wrap(udp, clock), clock }, { name: 'lobby', ...request }, sink, new AbortController().signal);
  return seen;
}

describe('the sACN receiver', () => {
  function startDesks() {
    const seen = start(receiveSacn, { universe: 1, count: 1 });
    let count = 0;
    const send = (levels, keys) => {
      seen.udp.deliver(5568, sacnData(1, levels, { sequence: count++, ...keys }));
      return seen.levels.pop()?.slice(1);
    };
    return { seen, send };
  }

  it('joins the groups of its universes, and takes no others', () => {
    const seen = start(receiveSacn, { universe: 255, count: 2 });
    for (const universe of [254, 255, 256, 257]) seen.udp.deliver(5568, sacnData(universe, [9]));
    expect([...seen.udp.requests][0].groups).toEqual(['239.255.0.255', '239.255.1.0']);
    expect(seen.levels).toEqual([
      [255, 9],
      [256, 9],
    ]);
  });

  it('obeys the highest priority until it has been silent for 2.5 s', () => {
    const { seen, send } = startDesks();
    expect(send([1], { cid: 1 })).toEqual([1]);
    expect(send([2], { cid: 2, priority: 101 })).toEqual([2]);
    seen.nowMs = 2499;
    expect(send([9], { cid: 1 })).toBeUndefined();
    seen.nowMs = 2500;
    expect(send([9], { cid: 1 })).toEqual([9]);
  });

  it('merges equals by the highest level, and forgets one that signs off', () => {
    const { send } = startDesks();
    send([1, 50], { cid: 1 });
    expect(send([9, 5, 7], { cid: 2 })).toEqual([9, 50, 7]);
    expect(send([255, 255], { cid: 2, options: 0x40 })).toEqual([1, 50]);
  });

  it('drops late and repeated packets, but follows a wrap and a restart', () => {
    const { seen, send } = startDesks();
    const taken = [254, 255, 0, 0, 237, 236, 237].map((sequence) => send([sequence], { sequence })?.[0]);
    expect([taken, seen.dropped]).toEqual([[254, 255, 0, undefined, undefined, 236, 237], 2]);
  });

  it('keeps its desk in a flood of senders', () => {
    const { seen, send } = startDesks();
    send([5], { cid: 0, sequence: 0 });
    for (let cid = 1; cid < 200; cid++) send([255], { cid, priority: 1 });
    expect([send([6], { cid: 0, sequence: 1 }), seen.dropped]).toEqual([[6], 184]);
  });
});

describe('the Art-Net receiver', () => {
  it('merges two desks', () => {
    const seen = start(receiveArtnet, { universe: 291, count: 1 });
    seen.udp.deliver(6454, artDmx(291, [1, 50]));
    seen.udp.deliver(6454, artDmx(290, [99, 99]));
    seen.udp.deliver(6454, artDmx(291, [9, 5]), { address: '192.0.2.9', port: 6454 });
    expect(seen.levels).toEqual([
      [291, 1, 50],
      [291, 9, 50],
    ]);
  });

  it('answers a poll with its ports, apart for each sub-net', () => {
    const { udp } = start(receiveArtnet, { universe: 0x12e, count: 3 });
    udp.deliver(6454, ART_POLL);
    const [first, second] = udp.sent.map(({ bytes }) => bytes);
    expect(udp.sent.map(({ to }) => to)).toEqual(Array(2).fill({ address: '192.0.2.1', port: 6454 }));
    expect(first.subarray(8, 20)).toEqual(hex('0021 c0000202 3619 0000 01 02'));
    expect([first.length, first[173], first[190] & 15, first[191] & 15, first[211]]).toEqual([239, 2, 14, 15, 1]);
    expect([second[19], second[173], second[190] & 15, second[211]]).toEqual([3, 1, 0, 2]);
  });

  it.runIf(hasPrograms('tshark', 'text2pcap'))('answers a poll as tshark reads it', () => {
    const { udp } = start(receiveArtnet, { universe: 0x123, count: 1 });
    udp.deliver(6454, ART_POLL);
    const names = ['ip_address', 'short_name', 'long_name', 'netswitch', 'subswitch', 'num_ports', 'mac'];
    const fields = names.map((name) => `-e artnet.poll_reply.${name}`).join(' ');
    const pipe = `od -Ax -tx1 -v | text2pcap -q -u 6454,6454 - - | tshark -r - -T fields ${fields} -e _ws.malformed`;
    const read = execFileSync('sh', ['-c', pipe], { input: udp.sent[0].bytes, stdio: 'pipe' });
    expect(String(read).trim().split('\t')).toEqual([
      '192.0.2.2',
      'lobby',
      'Wallflower lobby',
      '0x01',
      '0x02',
      '1',
      '02:00:00:00:00:02',
    ]);
  });

  it('does not answer a flood of polls in kind', () => {
    const seen = start(receiveArtnet, { universe: 0, count: 1 });
    for (let poll = 0; poll < 1000; poll++) seen.udp.deliver(6454, ART_POLL);
    seen.nowMs = 1000;
    seen.udp.deliver(6454, ART_POLL);
    expect([seen.udp.sent.length, seen.dropped]).toEqual([11, 990]);
  });
});

describe("the box's own packets", () => {
  it('are told from those of a desk on the same machine by their port', async () => {
    const asked = [];
    const isOwn = async (port) => {
      asked.push(port);
      return port === 40_001;
    };
    const seen = start(receiveArtnet, { universe: 0, count: 1 }, (udp, clock) =>
      withoutOwnPackets(udp, clock, { sendsFrom: isOwn, mayHaveSent: () => true }),
    );
    const sendBoth = (level) => {
      seen.udp.deliver(6454, artDmx(0, [255]), { address: '192.0.2.2', port: 40_001 });
      seen.udp.deliver(6454, artDmx(0, [level]), { address: '192.0.2.2', port: 40_002 });
    };
    sendBoth(1);
    sendBoth(2);
    await expect.poll(() => seen.levels).toHaveLength(2);
    sendBoth(3);
    seen.udp.deliver(6454, artDmx(0, [4]), { address: '192.0.2.1', port: 40_001 });
    expect([seen.levels.map(([, level]) => level), asked]).toEqual([
      [1, 2, 3, 4],
      [40_001, 40_002],
    ]);
  });
});
