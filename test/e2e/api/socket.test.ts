import { expect, test } from 'vitest';
import { answerOf, openSocket, SMALL_SHOW } from '../../support/api.ts';
import { startBox } from '../../support/wallflower.ts';

const hexOf = (client, part) =>
  Buffer.from(client.previews.findLast((one) => one.part === part)?.rgb ?? []).toString('hex');

test('it tells of the state, the show, the settings and the files, and takes commands', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  const [one, other] = await Promise.all([openSocket(box), openSocket(box)]);
  for (let brightness = 0; brightness <= 200; brightness++) one.send({ type: 'command', command: { brightness } });
  await expect.poll(() => other.last('state')?.state.brightness).toBe(200);

  const { revision } = await answerOf(box.request('PUT', '/api/show', SMALL_SHOW));
  const settings = await box.request('PUT', '/api/settings', { id: 'hall' });
  await box.request('PUT', '/api/files/a.txt', 'a');
  await expect.poll(() => other.last('files')).toBeDefined();
  expect([other.last('show').revision, other.last('settings').revision]).toEqual([
    revision,
    settings.headers.get('etag'),
  ]);

  const faults = [
    ['{', /not valid JSON/],
    ['{"type": "dance"}', /type: expected one of watch/],
    ['{"type": "watch", "parts": ["x"]}', /parts\[0\]/],
    ['{"type": "command", "command": {"scene": "Green"}}', /Green/],
  ];
  for (const [text, error] of faults) {
    one.socket.send(text);
    await expect.poll(() => one.last('error')?.error).toMatch(error);
  }
  expect(other.last('error')).toBeUndefined();
  await expect(openSocket(box, { origin: 'http://other.example' })).rejects.toThrow('403');
  await expect(openSocket(box, { headers: { host: 'other.example' } })).rejects.toThrow('403');
});

test('previews show the master and its parts, and a client that lags loses frames', async () => {
  const [a, b] = SMALL_SHOW.scenes.map(({ picture }) => picture);
  const box = await startBox({ show: { ...SMALL_SHOW, scenes: [{ picture: { mix: 'linear', fader: 0, a, b } }] } });
  const [quick, slow] = await Promise.all([openSocket(box), openSocket(box)]);
  slow.send({ type: 'watch', parts: [''], fps: 60 });
  slow.socket.pause();
  quick.send({ type: 'watch', parts: ['', 'b'], fps: 60 });
  await expect.poll(() => quick.previews.length).toBeGreaterThan(40);
  expect([hexOf(quick, ''), hexOf(quick, 'b')]).toEqual(['ff0000'.repeat(8), '0000ff'.repeat(8)]);

  await box.command({ crossfader: 255 });
  await expect.poll(() => hexOf(quick, '')).toBe('0000ff'.repeat(8));
  slow.socket.resume();
  await expect.poll(() => hexOf(slow, '')).toBe('0000ff'.repeat(8));
  expect(slow.previews.findIndex(({ rgb }) => rgb[2] === 255)).toBeLessThanOrEqual(2);
});
