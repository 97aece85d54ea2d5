import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import yauzl from 'yauzl';
import { answerOf, getJson, openSocket, SMALL_SHOW } from '../../support/api.ts';
import { hasPrograms } from '../../support/peers.ts';
import { startBox } from '../../support/wallflower.ts';

const stored = (box, name) => JSON.parse(readFileSync(join(box.data, name)));

async function textsIn(zipBytes) {
  const zip = await yauzl.fromBufferPromise(Buffer.from(zipBytes));
  const texts = [];
  for await (const entry of zip.eachEntry()) texts.push(String(await buffer(await zip.openReadStreamPromise(entry))));
  return texts;
}

/** Nothing listens on port 1, so the broker and the camera fail and have something to report. */
const CAMERA = 'rtsp://admin:sesame-camera@127.0.0.1:1/door';
const SHOW = { ...SMALL_SHOW, scenes: [{ name: 'Door', picture: { effect: 'camera', device: CAMERA } }] };
const SETTINGS = {
  password: 'sesame-page',
  mqtt: { url: 'mqtt://wall:sesame-url@127.0.0.1:1', password: 'sesame-key' },
};

test('no secret is in a response, the log or a backup', async () => {
  const box = await startBox({ show: SHOW, settings: SETTINGS });
  const { messages } = await openSocket(box);
  await expect.poll(async () => (await box.state()).problems.join()).toMatch(/MQTT.*Door/s);
  const paths = ['state', 'show', 'settings', 'session', 'files', 'declarations', 'tokens', 'inputs'];
  const settings = await getJson(box, '/api/settings');
  const seen = [
    ...(await Promise.all(paths.map((path) => getJson(box, `/api/${path}`)))),
    await answerOf(box.request('PUT', '/api/settings', { ...settings, mqtt: { ...settings.mqtt, verify: 3 } })),
    await answerOf(box.command({ brightness: `${CAMERA.replace('sesame', 'sesame'.repeat(20))}` })),
    await textsIn(await (await box.request('GET', '/api/backup')).arrayBuffer()),
    messages,
    box.log(),
  ];
  expect(JSON.stringify(seen)).toContain('rtsp://admin:********@127.0.0.1:1/door');
  expect(JSON.stringify(seen)).not.toMatch(/sesame|scrypt/);
  for (const name of ['settings.json', 'settings.json.previous'])
    expect(stored(box, name).password).toMatch(/^scrypt\$/);
});

test('secrets survive a round trip, an edit around them and a restore', async () => {
  const box = await startBox({ show: SHOW, settings: SETTINGS });
  const { password } = stored(box, 'settings.json');
  const response = await box.request('GET', '/api/settings');
  const settings = await response.json();
  const put = (mqtt, headers) =>
    box.request('PUT', '/api/settings', { ...settings, mqtt: { ...settings.mqtt, ...mqtt } }, headers);
  await put({ url: settings.mqtt.url.replace('127.0.0.1', 'localhost') });
  expect(stored(box, 'settings.json')).toMatchObject({
    password,
    mqtt: { url: 'mqtt://wall:sesame-url@localhost:1', password: 'sesame-key' },
  });
  expect((await put({}, { 'if-match': response.headers.get('etag') })).status).toBe(412);
  expect((await answerOf(put({ password: '********more' }))).error).toMatch(/^mqtt.password: .*type the whole/);
  await put({ password: '' });
  expect(stored(box, 'settings.json').mqtt.password).toBe('');

  const backup = Buffer.from(await (await box.request('GET', '/api/backup')).arrayBuffer());
  const show = await getJson(box, '/api/show');
  await box.request('PUT', '/api/show', {
    ...show,
    scenes: [...SMALL_SHOW.scenes, { ...show.scenes[0], name: 'Gate' }],
  });
  expect(stored(box, 'show.json').scenes[2].picture.device).toBe(CAMERA);
  await box.request('POST', '/api/restore', backup);
  expect(stored(box, 'show.json').scenes[0].picture.device).toBe(CAMERA);

  await box.request('PUT', '/api/show', SMALL_SHOW);
  const { notes } = await answerOf(box.request('POST', '/api/restore', backup));
  expect(notes).toEqual([expect.stringMatching(/^scenes\[0\].picture.device: .*type it again/)]);
});

test.runIf(hasPrograms('ffmpeg'))('a picture from the editor reaches its camera with the stored password', async () => {
  const logins = [];
  const camera = createServer(({ headers }, response) => {
    logins.push(headers.authorization);
    response.writeHead(401, { 'www-authenticate': 'Basic realm="door"', connection: 'close' }).end();
  });
  await once(camera.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void camera.close());
  const picture = { effect: 'camera', device: `http://admin:sesame@127.0.0.1:${camera.address().port}/` };
  const box = await startBox({ show: { ...SMALL_SHOW, scenes: [...SMALL_SHOW.scenes, { picture }] } });
  await box.command({ picture: (await getJson(box, '/api/show')).scenes[2].picture });
  await expect.poll(() => logins).toContain(`Basic ${btoa('admin:sesame')}`);
});
