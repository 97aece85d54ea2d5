/** Starts the built product. It needs no test runner, so the benchmark uses it too. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/wallflower.js', import.meta.url));

/** Resolves when the page answers. `onStop` is given the function that ends the box, before anything can fail. */
export async function launchBox({ args, data, env = {}, prefix = [], onStop }) {
  const [program, ...rest] = [...prefix, process.execPath, CLI, '--data', data, '--port', '0', ...args];
  const child = spawn(program, rest, { env: { ...process.env, ...env } });
  const exited = once(child, 'exit');
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    return (await exited)[0];
  };
  onStop(() => stop());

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
