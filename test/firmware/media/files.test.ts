import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createFiles } from '../../../firmware/media/files.ts';
import { tempDir } from '../../support/temp.ts';
import { writeTemp } from '../../support/wallflower.ts';

function twoFolders() {
  const root = tempDir();
  const [beside, uploads] = [join(root, 'show'), join(root, 'files')];
  mkdirSync(join(beside, 'Scripts'), { recursive: true });
  mkdirSync(uploads);
  return { root, beside, uploads, files: createFiles(() => [beside, uploads]) };
}

it('finds Windows paths by their end, in any letter case, beside the show first', async () => {
  const { beside, uploads, files } = twoFolders();
  const inFolder = writeTemp('Scripts/Snow.jns', '', beside);
  writeTemp('snow.jns', '', uploads);
  const uploaded = writeTemp('Ёлка.GIF', '', uploads);
  expect(await files.find('C:\\Jinx\\scripts\\SNOW.JNS')).toBe(inFolder);
  expect(await files.find('D:/pictures/ёлка.gif')).toBe(uploaded);
});

it('never leaves its folders', async () => {
  const { root, beside, files } = twoFolders();
  const outside = writeTemp('secret.txt', '', root);
  writeTemp('settings.json', '', beside);
  writeTemp('.netrc', '', beside);
  for (const name of ['../secret.txt', '..\\secret.txt', outside, '..', '', 'Settings.json', '.netrc']) {
    await expect(files.find(name)).rejects.toThrow('is missing');
  }
});

it('tells of a file that changes', async () => {
  const { uploads, files } = twoFolders();
  const lifetime = new AbortController();
  onTestFinished(() => lifetime.abort());
  let changes = 0;
  let text = '';
  files.watch('news.txt', lifetime.signal, () => changes++);
  const edit = () => {
    text += '.';
    writeTemp('NEWS.txt', text, uploads);
    return changes;
  };
  await expect.poll(edit).toBeGreaterThan(0);
});
