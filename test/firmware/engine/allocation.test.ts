import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import sinon from 'sinon';
import { expect, it, onTestFinished } from 'vitest';
import { fieldEffects } from '../../../firmware/effects/fields/index.ts';
import { figureEffects } from '../../../firmware/effects/figures/index.ts';
import { createOutputs } from '../../../firmware/engine/outputs.ts';
import { systemClock } from '../../../firmware/hal/clock.ts';
import { playShow } from '../../support/playing.ts';
import { tempDir } from '../../support/temp.ts';

const ARRAYS = [
  'ArrayBuffer',
  'Uint8Array',
  'Uint16Array',
  'Int16Array',
  'Uint32Array',
  'Int32Array',
  'Float32Array',
  'Float64Array',
];

/** Counts the buffers that `work` makes. */
function buffersMadeBy(work) {
  const sandbox = sinon.createSandbox();
  let made = 0;
  const construct = (Type, args) => {
    made++;
    return new Type(...args);
  };
  for (const name of ARRAYS) sandbox.stub(globalThis, name).value(new Proxy(globalThis[name], { construct }));
  const spies = ['alloc', 'allocUnsafe', 'from', 'concat'].map((name) => sandbox.spy(Buffer, name));
  try {
    work();
  } finally {
    sandbox.restore();
  }
  return spies.reduce((sum, spy) => sum + spy.callCount, made);
}

it('counts buffers', () => {
  expect(buffersMadeBy(() => [new Uint8Array(1), Buffer.alloc(1)])).toBe(2);
});

it('makes no picture or packet buffer for a frame', async () => {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  const types = ['artnet', 'sacn', 'ddp', 'tpm2net'];
  const pictures = [
    ...[...fieldEffects, ...figureEffects].map(({ id }) => ({ effect: id })),
    { effect: 'text' },
    { effect: 'script', file: 'tunnel.jns' },
  ];
  const { show, player, next } = playShow(
    {
      matrix: { width: 32, height: 16 },
      master: { gamma: 0.5 },
      devices: types.map((type) => ({ type, host: '127.0.0.1', port: socket.address().port, gamma: 2, maxAmps: 2 })),
      patch: types.map((device) => ({ device })),
      scenes: [{ picture: pictures.reduce((a, b) => ({ mix: 'left-border', a, b })) }],
    },
    { folders: ['assets/files'] },
  );
  const outputs = createOutputs({ boxId: 'test', dataDir: tempDir(), clock: systemClock });
  onTestFinished(() => outputs.close());
  outputs.configure(show, true);
  await expect.poll(() => outputs.devices().every(({ status }) => status === 'ok')).toBe(true);
  await next(10);

  let made = 0;
  for (let frame = 10; frame < 60; frame++) {
    made += buffersMadeBy(() => {
      outputs.load(player.render(frame / 25), frame / 25);
      outputs.send(frame / 25);
    });
    await nextTurn();
  }
  expect({ made, failures: player.failures() }).toEqual({ made: 0, failures: [] });
});
