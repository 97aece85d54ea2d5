import { once } from 'node:events';
import type { RemoteSpec } from '../../core/remote.ts';
import { receiveArtnet } from '../../drivers/artnet/receiver.ts';
import { SOURCE_TIMEOUT_MS } from '../../drivers/receive/merger.ts';
import type { ChannelSink, Network, Sink } from '../../drivers/receive/receiver.ts';
import { receiveSacn } from '../../drivers/sacn/receiver.ts';
import { decodeTpm2, decodeTpm2Net } from '../../drivers/tpm2/decode.ts';
import { decodeUsbPro, START_RECEIVING } from '../../drivers/usbpro/decode.ts';
import type { Serial } from '../../hal/serial/serial.ts';
import type { InputContext } from '../input.ts';
import { keepTrying } from '../retry.ts';
import { Timer } from '../timer.ts';
import { Desk } from './desk.ts';

const TPM2NET_PORT = 65_506;
const USUAL_BAUD = 115_200;

export interface RemoteLinks {
  /** What Art-Net desks list the box as. */
  readonly id: string;
  readonly network: Network;
  readonly serial: Serial;
}

interface DeskSink extends Sink, ChannelSink {
  levels(levels: Uint8Array, from?: string): void;
}

/** When the desk falls silent, the wall keeps what it has. */
function deskSink(remote: RemoteSpec, context: InputContext): DeskSink {
  const { status } = context;
  const desk = new Desk(remote, context);
  const silence = new Timer(context);
  let heard = false;
  const look = (): void => {
    if (heard) silence.start(SOURCE_TIMEOUT_MS, look);
    else status.set('waiting', 'No desk is sending');
    heard = false;
  };
  look();
  return {
    levels(levels, from = 'The desk') {
      const values = desk.take(levels);
      const tooShort = `only ${levels.length} channels, and the remote starts at DMX channel ${remote.offset + 1}`;
      status.received++;
      status.set('ok', `${from} sends ${values.length > 0 ? values.join(', ') : tooShort}`);
      heard = true;
      if (!silence.isRunning) look();
    },
    dropped: () => status.dropped++,
    faulted: (problem) => status.fault('link', problem),
  };
}

function readSerial(remote: RemoteSpec, serial: Serial, sink: DeskSink, context: InputContext): Promise<void> {
  const { path, baud = USUAL_BAUD, protocol } = remote;
  return keepTrying('link', context, async (working) => {
    if (!path) throw new Error('no serial port is chosen; set remote.path');
    const lost = new AbortController();
    const onData = protocol === 'usbpro' ? decodeUsbPro(sink) : decodeTpm2(sink);
    const line = await serial.open({ path, baud, onData, onLost: (error) => lost.abort(error) });
    try {
      if (protocol === 'usbpro') await line.write(START_RECEIVING);
      working();
      // This rejects when the port is lost, and the cause is thrown below.
      if (!context.lifetime.aborted) await once(context.lifetime, 'abort', { signal: lost.signal }).catch(() => {});
      lost.signal.throwIfAborted();
    } finally {
      await line.close();
    }
  });
}

/** Lets a DMX desk steer the box until the lifetime ends. A MIDI remote is served with the other MIDI. */
export async function runRemote(remote: RemoteSpec, links: RemoteLinks, context: InputContext): Promise<void> {
  const { network, id } = links;
  const { lifetime } = context;
  const { protocol, universe, port } = remote;
  const sink = deskSink(remote, context);
  if (protocol === 'artnet') {
    receiveArtnet(network, { universe: universe ?? 0, count: 1, port, name: id }, sink, lifetime);
  } else if (protocol === 'sacn') {
    receiveSacn(network, { universe: universe ?? 1, count: 1, port, interface: remote.interface }, sink, lifetime);
  } else if (protocol === 'tpm2net') {
    network.udp.listen({ port: port ?? TPM2NET_PORT, received: decodeTpm2Net(sink), faulted: sink.faulted }, lifetime);
  } else {
    await readSerial(remote, links.serial, sink, context);
  }
}
