import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { isSourcePort } from '../../../firmware/hal/udp/linux.ts';
import { driveShow, hex, receiveUdp, strip } from '../../support/outputs.ts';

async function serveTcp(port = 0, onConnection = () => {}) {
  const connections = [];
  const server = createServer((socket) => {
    const connection = { socket, bytes: Buffer.alloc(0) };
    connections.push(connection);
    socket.on('error', () => {});
    socket.on('data', (chunk) => {
      connection.bytes = Buffer.concat([connection.bytes, chunk]);
    });
    onConnection(socket, connections.length);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const close = () => {
    server.close();
    for (const { socket } of connections) socket.destroy();
  };
  onTestFinished(close);
  return { connections, close, to: { host: '127.0.0.1', port: server.address().port } };
}

describe('a UDP device', () => {
  it('says when nothing listens, and when something does again', async () => {
    const node = await receiveUdp();
    const wall = driveShow(strip(1, { type: 'tpm2net', ...node.to }));
    wall.play(() => [1, 2, 3]);
    await expect.poll(() => node.packets[0]).toEqual(hex('9C DA 00 03 01 01 01 02 03 36'));
    node.close();
    await expect.poll(() => wall.state().error).toMatch(`nothing listens on port ${node.to.port} at 127.0.0.1`);
    const back = await receiveUdp(node.to.port);
    await expect.poll(() => [wall.state().status, back.packets.length > 0]).toEqual(['ok', true]);
    expect(isSourcePort(node.to.port)).toBe(false);
  });

  it('may go by a name', async () => {
    const node = await receiveUdp();
    driveShow(strip(1, { type: 'ddp', ...node.to, host: 'localhost' })).play(() => 9);
    await expect.poll(() => node.packets[0]?.at(-1)).toBe(9);
  });

  it('asks for an address', async () => {
    const wall = driveShow(strip(1, { type: 'artnet' }));
    await expect.poll(() => wall.state().error).toBe('it has no address; enter one');
  });

  it('warns of tpm2.net packets that WLED ignores', async () => {
    const wall = driveShow(strip(600, { type: 'tpm2net', ...(await receiveUdp()).to, channelsPerPacket: 1536 }));
    await expect.poll(() => wall.state().warnings).toEqual([expect.stringContaining('more than 1464 channels')]);
  });
});

describe('an Open Pixel Control device', () => {
  it('connects again when its server is back, and ends with black', async () => {
    const server = await serveTcp();
    const wall = driveShow(strip(1, { type: 'opc', ...server.to }));
    wall.play(() => [255, 128, 0]);
    const first = ({ connections }) => connections[0]?.bytes.subarray(0, 7);
    await expect.poll(() => first(server)).toEqual(hex('00 00 00 03 FF 80 00'));
    server.close();
    await expect.poll(() => wall.state().error).toMatch('nothing listens');
    const back = await serveTcp(server.to.port);
    await expect.poll(() => first(back)).toEqual(hex('00 00 00 03 FF 80 00'));
    await wall.close();
    await expect.poll(() => back.connections[0].bytes.subarray(-7)).toEqual(hex('00 00 00 03 00 00 00'));
  });

  it('drops a server that stops reading, and starts afresh on a frame', async () => {
    const server = await serveTcp(0, (socket, number) => number === 1 && socket.pause());
    const wall = driveShow(strip(4000, { type: 'opc', ...server.to }));
    wall.play(() => 7);
    await expect.poll(() => wall.state().error).toBe('127.0.0.1 takes no data; retrying');
    await expect.poll(() => server.connections[1]?.bytes.subarray(0, 5)).toEqual(hex('00 00 2E E0 07'));
  });
});
