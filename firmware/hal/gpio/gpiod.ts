/**
 * Pins through the kernel's character device, by way of gpiod's tools. Its library has no binding for Node that serves
 * both of its versions. Edges wait in a pipe, in order, so none is lost while this process is busy.
 */
import { execFile, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Gpio, Level, PinRequest } from './gpio.ts';
import { headerAmong, pinFault } from './header.ts';

/** `gpiomon` says nothing when it has its pins, but within this time it ends if it cannot watch them. */
const TRIAL_MS = 100;

/** Each list ends where the chip's name follows. */
const OPTIONS = {
  first: { gpioget: [], gpiomon: ['--line-buffered'] },
  later: { gpioget: ['--numeric', '--chip'], gpiomon: ['--consumer=wallflower', '--chip'] },
} as const;

export type GpiodVersion = keyof typeof OPTIONS;

/** Monitors that have been killed, and may hold their pins for a moment more. */
const ending = new Set<Promise<unknown>>();

const run = promisify(execFile);

/** `undefined` if gpiod is not installed. */
export function gpiodVersion(): Promise<GpiodVersion | undefined> {
  return run('gpiomon', ['--version']).then(
    ({ stdout }) => (/ v1\./.test(stdout) ? 'first' : 'later'),
    () => undefined,
  );
}

export async function openGpiod({ pins, pull, lifetime }: PinRequest, version: GpiodVersion): Promise<Gpio> {
  const ask = (tool: string, args: readonly string[] = []): Promise<string> =>
    run(tool, args).then(
      ({ stdout }) => stdout,
      ({ stderr, message }) => Promise.reject(pinFault(pins, stderr?.trim() || message)),
    );
  const chips = [...(await ask('gpiodetect')).matchAll(/^(\S+) \[(.*)\]/gm)];
  const chip = headerAmong(chips.map(([, name, label]) => ({ name: name!, label: label! }))).name;
  const argsFor = (tool: 'gpioget' | 'gpiomon'): string[] => [
    `--bias=pull-${pull}`,
    ...OPTIONS[version][tool],
    chip,
    ...pins.map(String),
  ];

  await Promise.all(ending);
  // The first reading sets the pulls, which a long wire takes a moment to follow.
  await ask('gpioget', argsFor('gpioget'));
  const readings = (await ask('gpioget', argsFor('gpioget'))).trim().split(' ');
  const levels = new Map<number, Level>(pins.map((pin, index) => [pin, readings[index] === '1' ? 1 : 0]));
  const watchers = new Map<number, () => void>();

  lifetime.throwIfAborted();
  // If it outlived this process, it would keep the pins from the next.
  const monitor = spawn('setpriv', ['--pdeathsig', 'KILL', 'gpiomon', '--format=%o %e', ...argsFor('gpiomon')]);
  createInterface({ input: monitor.stdout }).on('line', (line) => {
    // Both versions write 1 for a rising edge.
    const [pin, edge] = line.split(' ').map(Number) as [number, number];
    levels.set(pin, edge === 1 ? 1 : 0);
    if (!lifetime.aborted) watchers.get(pin)?.();
  });
  let complaint = '';
  monitor.stderr.on('data', (text) => {
    complaint += text;
  });
  const ended = new Promise<string>((resolve) =>
    monitor.on('error', ({ message }) => resolve(message)).on('close', () => resolve(complaint.trim())),
  );
  lifetime.addEventListener('abort', () => {
    monitor.kill('SIGKILL');
    ending.add(ended);
    void ended.then(() => ending.delete(ended));
  });
  const held = ended.then((cause) => {
    if (!lifetime.aborted) throw pinFault(pins, cause || 'gpiomon has ended');
  });
  await Promise.race([held, sleep(TRIAL_MS)]);

  return {
    held,
    watch(pin, watching, changed) {
      watchers.set(pin, changed);
      watching.addEventListener('abort', () => watchers.delete(pin));
      return { read: () => levels.get(pin)! };
    },
  };
}
