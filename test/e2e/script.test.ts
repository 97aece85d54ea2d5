import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempDir } from '../support/temp.ts';
import { run, startBox, writeTemp } from '../support/wallflower.ts';

const showOf = (picture) => ({ matrix: { width: 4, height: 4 }, scenes: [{ name: 'Test', picture }] });

test('check names the faults of a script, and of the scripts in a show', async () => {
  const dir = tempDir();
  const script = writeTemp('a.jns', ':render\r\n  v=abs(1)\r\n  goto nowhere\r\n', dir);
  const show = writeTemp('show.json', showOf({ effect: 'script', file: 'A.JNS' }), dir);
  for (const path of [script, show]) {
    expect(await run('check', path)).toEqual({
      code: 1,
      stdout: expect.stringContaining('line 2, column 5: there is no function "abs"'),
      stderr: expect.stringContaining('line 3, column 8: there is no label "nowhere"; add a line'),
    });
  }
});

test('an endless loop stops only its own generator, and an edit on disk brings it back', async () => {
  const dir = tempDir();
  writeTemp('a.jns', ':render\nwhile 1\nwend', dir);
  const picture = { mix: 'progressive', a: { effect: 'script', file: 'a.jns' }, b: { effect: 'color', color: '#00f' } };
  writeTemp('show.json', showOf(picture), dir);
  const box = await startBox({ show: join(dir, 'show.json') });
  const problems = async () => (await box.state()).problems.filter((problem) => problem.includes('a.jns'));
  const lit = async () => [...(await box.frame()).subarray(0, 3)].map(Boolean);
  await expect.poll(problems).toEqual([expect.stringMatching(/a\.jns, line 2: stopped.*endless loop/)]);
  expect(await lit()).toEqual([false, false, true]);

  writeTemp('a.jns', ':render\npset 0,0,255,0,0', dir);
  await expect.poll(lit).toEqual([true, false, true]);
  await expect.poll(problems).toEqual([]);
});
