/** The only process of Wallflower that needs root: rpi-ws281x-native maps the Pi's DMA and PWM registers. */
import { createRequire } from 'node:module';
import { runHelper } from './helper-process.ts';

runHelper(() => {
  // Without root the package hands out a stand-in on which everything succeeds and nothing lights.
  if (process.getuid?.() !== 0)
    throw new Error('this pin needs root; install the service, or move the strip to GPIO 10');
  try {
    return createRequire(import.meta.url)('rpi-ws281x-native');
  } catch {
    throw new Error('the package rpi-ws281x-native is not installed; install Wallflower again');
  }
});
