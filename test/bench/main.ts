/** `npm run bench [PART...]`. Run it on an idle Linux machine. All traffic stays on loopback. */
import { cpus, loadavg } from 'node:os';
import { arm64 } from './arm64.ts';
import { disturbances } from './disturbances.ts';
import { memory, start } from './footprint.ts';
import { clock } from './frame-clock.ts';
import { rendering } from './rendering.ts';
import { response } from './response.ts';
import { removeScratch, stopAll } from './rig.ts';
import { scaling } from './scaling.ts';
import { sending } from './sending.ts';

const PARTS = { rendering, sending, scaling, start, memory, clock, disturbances, response, arm64 };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !(name in PARTS));

try {
  if (unknown) throw new Error(`There is no part "${unknown}"; expected ${Object.keys(PARTS).join(', ')}`);
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0]}`);
  for (const name of chosen) {
    await PARTS[name]();
    await stopAll();
  }
} finally {
  await stopAll();
  removeScratch();
}
