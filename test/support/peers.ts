import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Lets a test be skipped on a laptop that lacks something. In CI the lack is a failure. */
export function available(what, present) {
  if (present) return true;
  if (process.env.CI) throw new Error(`CI needs ${what}; .ci/run must provide it`);
  console.warn(`Skipping the tests that need ${what}`);
  return false;
}

/** For `describe.runIf(hasPrograms('mosquitto'))`. */
export function hasPrograms(...names) {
  return names.every((name) => available(name, spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0));
}

/** The path of a real user's file. These are not ours to publish, so they lie outside the project. */
export function sample(path) {
  return fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
}

/** For `describe.runIf(hasSamples())`. */
export function hasSamples() {
  const present = existsSync(sample('cases/shows'));
  if (!present) console.warn("Skipping the tests that read real users' files: ../shared is absent");
  return present;
}
