import { rm } from 'node:fs/promises';
import { buildFirmware } from './build-firmware.ts';
import { buildKernels } from './build-kernels.ts';
import { buildPage } from './build-page.ts';

await rm('dist', { recursive: true, force: true });
await buildKernels();
await Promise.all([buildFirmware(), buildPage()]);
