/** What all parts of the benchmark share: scratch files, CPU times, and the table of results. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI, launchBox } from '../support/launch.ts';

const scratch = mkdtempSync(join(tmpdir(), 'wallflower-bench-'));
const stops = [];
let files = 0;

export const scratchDir = () => mkdtempSync(join(scratch, 'dir-'));

export function scratchFile(content, path = join(scratch, `${files++}.json`)) {
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

export function startBox(show, { settings, args = [] } = {}) {
  const data = scratchDir();
  if (settings) scratchFile(settings, join(data, 'settings.json'));
  return launchBox({
    args: [typeof show === 'string' ? show : scratchFile(show), ...args],
    data,
    onStop: (stop) => stops.push(stop),
  });
}

/** A program that runs until `stopAll`. */
export function startProgram(program, args, options = { stdio: 'ignore' }) {
  const child = spawn(program, args, options);
  const exited = once(child, 'exit');
  stops.push(() => child.kill() && exited);
  return child;
}

export async function stopAll() {
  for (const stop of stops.splice(0).reverse()) await stop();
}

export function removeScratch() {
  rmSync(scratch, { recursive: true, force: true });
}

export const hasProgram = (name) => spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0;
export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
export const median = (values) => quantile(values, 0.5);
export const thrice = (measure) => median([measure(), measure(), measure()]);

export function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const REPORT_USAGE = 'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';

/** The CPU time of all threads of one run of the command line, and its peak memory. */
export function usageOf(...args) {
  const output = execFileSync(process.execPath, ['--import', REPORT_USAGE, CLI, ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output.trim().split('\n').at(-1));
  return { ms: (userCPUTime + systemCPUTime) / 1000, mb: maxRSS / 1024 };
}

/** What a frame of `wallflower render` costs: a run of many frames less a run of one. */
export function renderMs(frames, ...args) {
  const run = (count) => usageOf('render', ...args, '--frames', String(count)).ms;
  return thrice(() => (run(frames + 1) - run(1)) / frames);
}

const rounded = (value) => Number(value.toPrecision(3));

/** Prints one figure. One above `most` makes the benchmark exit 1. */
export function report(what, value, unit, most) {
  const met = most === undefined || value <= most;
  const verdict = most === undefined ? '' : `at most ${most}: ${met ? 'met' : 'MISSED'}`;
  console.log(`${what.padEnd(66)}${String(rounded(value)).padStart(8)} ${unit.padEnd(12)}${verdict}`.trimEnd());
  if (!met) process.exitCode = 1;
}

export function skip(what, why) {
  console.log(`${what}: not measured, as ${why}`);
}
