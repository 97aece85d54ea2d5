import { rm } from 'node:fs/promises';
import { buildFirmware } from './build-firmware.ts';
import { buildPage } from './build-page.ts';

await rm('dist', { recursive: true, force: true });
await Promise.all([buildFirmware(), buildPage()]);
