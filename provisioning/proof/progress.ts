import { setTimeout } from 'node:timers/promises';
import { messageOf } from '../../firmware/core/errors.ts';
import type { Guest } from './guest.ts';

/** Emulation on a busy machine is very slow. This only ends a hang. */
const PATIENCE_MS = 900_000;

export function passed(what: string): void {
  const seconds = Math.round(process.uptime());
  console.log(`[${String(Math.floor(seconds / 60)).padStart(2)}:${String(seconds % 60).padStart(2, '0')}] ok: ${what}`);
}

/** Tries until it works, for as long as the guest runs. */
export async function eventually<Result>(guest: Guest, attempt: () => Promise<Result>): Promise<Result> {
  const endMs = performance.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!guest.isRunning) throw new Error(`the guest has stopped (${messageOf(error)})`);
      if (performance.now() > endMs) throw error;
      await setTimeout(2000);
    }
  }
}
