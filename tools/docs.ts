/** Writes docs/effects.md and its pictures from the declarations of the effects. */
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { effects } from '../firmware/effects/index.ts';
import { packagePath } from '../firmware/hal/package-paths.ts';
import { effectsPage } from './docs/effects-page.ts';
import { drawStrip } from './docs/strips.ts';

const strips = new Map<string, Buffer>();
for (const { id } of effects) strips.set(id, await drawStrip(id));

await rm(packagePath('docs', 'effects'), { recursive: true, force: true });
await mkdir(packagePath('docs', 'effects'));
for (const [id, strip] of strips) await writeFile(packagePath('docs', 'effects', `${id}.png`), strip);
await writeFile(packagePath('docs', 'effects.md'), effectsPage());
