/** Runs the built command line as a user would. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { tempDir } from './temp.ts';

export const CLI = fileURLToPath(new URL('../../dist/wallflower.js', import.meta.url));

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
  const [program, ...rest] = [...prefix, process.execPath, CLI, ...showArgs, '--data', data, '--port', '0', ...args];
  const child = spawn(program, rest, { env: { ...process.env, ...env } });
  const exited = once(child, 'exit');
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    return (await exited)[0];
  };
  onTestFinished(() => stop());

  let log = '';
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      log += chunk;
      const address = /page is at (http:\S+)\s/.exec(log);
      if (address) resolve(address[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('close', () => reject(new Error(`Wallflower ended before it was ready:\n${log}`)));
  });

  const request = (method, path, body, headers = {}) => {
    const isJson = body !== undefined && typeof body !== 'string' && !ArrayBuffer.isView(body);
    return fetch(new URL(path, url), {
      method,
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
      body: isJson ? JSON.stringify(body) : body,
    });
  };
  return {
    url,
    data,
    pid: child.pid,
    log: () => log,
    stop,
    request,
    command: (command) => request('POST', '/api/command', command),
    state: async () => (await request('GET', '/api/state')).json(),
    frame: async () => Buffer.from(await (await request('GET', '/api/frame')).arrayBuffer()),
  };
}
