/** Runs the built command line as a user would. */
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { CLI, launchBox } from './launch.ts';
import { tempDir } from './temp.ts';

export { CLI };

/** Runs a command to its end. */
export function run(...args) {
  const env = { ...process.env, WALLFLOWER_DATA: tempDir() };
  return new Promise((resolve) => {
    execFile(process.execPath, [CLI, ...args], { env }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** Writes a show or settings object, or any text or bytes, and returns the path. */
export function writeTemp(name, content, dir = tempDir()) {
  const path = join(dir, name);
  writeFileSync(path, typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content));
  return path;
}

/**
 * Starts a box on a free port, and stops it when the test ends.
 * `prefix` goes before the command, as `['ip', 'netns', 'exec', name]` does.
 */
export async function startBox({ show, settings, args = [], data = tempDir(), env = {}, prefix = [] } = {}) {
  if (settings) writeTemp('settings.json', settings, data);
  const showArgs = show ? [typeof show === 'string' ? show : writeTemp('show.json', show)] : [];
  return launchBox({ args: [...showArgs, ...args], data, env, prefix, onStop: onTestFinished });
}
