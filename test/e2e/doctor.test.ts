import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { linuxSystem } from '../../firmware/hal/system/linux.ts';
import { tempDir } from '../support/temp.ts';
import { run, writeTemp } from '../support/wallflower.ts';

test('the doctor covers every topic before the first start, and creates nothing', async () => {
  const dir = tempDir();
  const { code, stdout } = await run('doctor', '--data', join(dir, 'new'), '--port', '0');
  const topics = [...stdout.matchAll(/^\w+ +(\w+)/gm)].map(([, topic]) => topic);
  expect([...new Set(topics)]).toEqual(['board', 'permissions', 'pins', 'audio', 'ports', 'ffmpeg', 'disk', 'power']);
  expect([code, readdirSync(dir)]).toEqual([0, []]);
});

test('it names an unplugged adapter and damaged settings, which it leaves in place', async () => {
  const data = tempDir();
  const devices = [{ id: 'uno', type: 'tpm2', path: join(data, 'ttyUSB9') }];
  writeTemp('show.json', { format: 'wallflower-show', version: 1, matrix: { width: 4, height: 4 }, devices }, data);
  writeTemp('settings.json', '{"id": ', data);
  const { code, stdout } = await run('doctor', '--data', data, '--port', '0');
  expect(stdout).toMatch(/^FAULT +data .*settings.json: line 1/m);
  expect(stdout).toMatch(/^FAULT +permissions +uno: .*ttyUSB9 is missing\n +Plug the adapter in/m);
  expect([code, readdirSync(data)]).toEqual([1, ['settings.json', 'show.json']]);
});

test('a port that is taken is seen as such', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  expect(await linuxSystem.listenFault('tcp', server.address().port)).toBe('EADDRINUSE');
});
