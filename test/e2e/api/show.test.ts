import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { answerOf, colorScene, getJson, SMALL_SHOW } from '../../support/api.ts';
import { hasSamples, sample } from '../../support/peers.ts';
import { startBox } from '../../support/wallflower.ts';

const sceneNames = async (box) => (await getJson(box, '/api/show')).scenes.map(({ name }) => name);
const withScene = (name) => ({ ...SMALL_SHOW, scenes: [...SMALL_SHOW.scenes, colorScene(name, '#00ff00')] });

test('of two editors who start from one revision, the second is told', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  await box.command({ scene: 'Blue' });
  const headers = { 'if-match': (await box.request('GET', '/api/show')).headers.get('etag') };
  const names = ['One', 'Two'];
  const answers = await Promise.all(
    names.map((name) => answerOf(box.request('PUT', '/api/show', withScene(name), headers))),
  );
  const winner = answers.findIndex(({ status }) => status === 200);
  expect(answers[1 - winner]).toMatchObject({ status: 412, code: 'stale' });
  expect(await sceneNames(box)).toEqual(['Red', 'Blue', names[winner]]);
  expect((await box.request('GET', '/api/show')).headers.get('etag')).toBe(answers[winner].revision);
  expect((await box.state()).scene).toBe('Blue');

  const latest = { 'if-match': answers[winner].revision };
  expect((await box.request('PUT', '/api/show', SMALL_SHOW, latest)).status).toBe(200);
  expect((await box.request('PUT', '/api/show', withScene('Plain'))).status).toBe(200);
  // Neither an editor's deletion nor an addition is a replacement.
  expect(await getJson(box, '/api/show/undo')).toBeNull();
  await box.stop('SIGKILL');
  expect(await sceneNames(await startBox({ data: box.data }))).toEqual(['Red', 'Blue', 'Plain']);
});

test('a PUT that drops scenes can be undone, and the undo too', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  await box.request('PUT', '/api/show', { matrix: { width: 9, height: 9 }, scenes: [colorScene('Other', '#ffffff')] });
  expect(await getJson(box, '/api/show/undo')).toEqual({ width: 4, height: 2, scenes: 2, chases: 0 });
  await box.request('POST', '/api/show/undo');
  expect(await sceneNames(box)).toEqual(['Red', 'Blue']);
  await box.request('POST', '/api/show/undo');
  expect(await sceneNames(box)).toEqual(['Other']);
});

test('adding keeps the matrix, numbers the names that are taken and lists the missing files', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  const other = {
    matrix: { width: 40, height: 20 },
    scenes: [{ name: 'Red', picture: { effect: 'image', file: 'logo.png' } }],
    chases: [{ name: 'Loop', steps: [{ scene: 'Red', seconds: 1 }] }],
  };
  const utf16 = Buffer.from(`\ufeff${JSON.stringify(other, null, 1).replaceAll('\n', '\r\n')}`, 'utf16le');
  const { missing } = await answerOf(box.request('POST', '/api/show/add', utf16));
  expect(missing).toEqual([{ name: 'logo.png', kind: 'image', scenes: ['Red (2)'] }]);
  expect(await getJson(box, '/api/show')).toMatchObject({
    matrix: { width: 4 },
    chases: [{ steps: [{ scene: 'Red (2)' }] }],
  });

  const before = await getJson(box, '/api/show');
  for (const wrong of ['{"id": "lobby"}', 'PK\x03\x04', 'JNX!']) {
    expect((await box.request('PUT', '/api/show?replace', wrong)).status).toBe(400);
    expect((await box.request('POST', '/api/show/add', wrong)).status).toBe(400);
  }
  expect(await getJson(box, '/api/show')).toEqual(before);
  await box.request('POST', '/api/show/undo');
  expect(await sceneNames(box)).toEqual(['Red', 'Blue']);
});

describe.runIf(hasSamples())('a show from Jinx!', () => {
  test('replaces the show, and can be undone', async () => {
    const box = await startBox({ show: SMALL_SHOW, args: ['--no-output'] });
    const answer = await answerOf(box.request('PUT', '/api/show', readFileSync(sample('cases/shows/demo-48x24.jnx'))));
    expect(answer.status).toBe(200);
    expect(await box.frame()).toHaveLength(48 * 24 * 3);
    await box.request('POST', '/api/show/undo');
    expect(await sceneNames(box)).toEqual(['Red', 'Blue']);
  });
});
