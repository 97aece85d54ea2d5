import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { descendantsOf, readProc } from '../support/processes.ts';
import { startBox } from '../support/wallflower.ts';

const SLOW = { timeout: 20_000 };

const showOf = (params) => ({
  matrix: { width: 48, height: 16 },
  scenes: [{ name: 'Sign', picture: { effect: 'text', movement: 'still', color: '#ff0000', ...params } }],
});

const litCount = async (box, channel = 0) =>
  (await box.frame()).filter((level, i) => i % 3 === channel && level > 128).length;
const problems = async (box) => JSON.stringify((await box.state()).problems);

it('shows a variable and a notice, and leaves no process behind when it is killed', async () => {
  const box = await startBox({ show: showOf({ text: '${word|I}' }) });
  await expect.poll(() => litCount(box), SLOW).toBeGreaterThan(10);
  const narrow = await litCount(box);
  await box.command({ vars: { word: 'ЖЖЖ' } });
  await expect.poll(() => litCount(box), SLOW).toBeGreaterThan(4 * narrow);
  await box.command({ notify: { text: 'Hi', color: '#00ff00', seconds: 60 } });
  await expect.poll(() => litCount(box, 1), SLOW).toBeGreaterThan(30);

  const presses = descendantsOf(box.pid).filter((pid) => readProc(pid, 'cmdline').includes('press.js'));
  expect(presses).not.toEqual([]);
  await box.stop('SIGKILL');
  await expect.poll(() => presses.map((pid) => readProc(pid, 'cmdline')).join(''), SLOW).toBe('');
});

it('names a font that is missing or damaged, and plays once a good one is uploaded', async () => {
  const box = await startBox({ show: showOf({ font: 'logo.ttf' }) });
  const font = readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif-Bold.ttf');
  await expect.poll(() => problems(box), SLOW).toContain('logo.ttf is missing');
  await box.request('PUT', '/api/files/logo.ttf', font.subarray(0, 200));
  await expect.poll(() => problems(box), SLOW).toContain('logo.ttf is damaged');
  await box.request('PUT', '/api/files/logo.ttf', font);
  await expect.poll(() => litCount(box), SLOW).toBeGreaterThan(100);
  await expect.poll(() => problems(box), SLOW).not.toContain('logo.ttf');
});
