import { defineConfig } from 'vitest/config';

/** `npm run soak`: long runs that are too slow for `npm test`. They take turns, as some measure time. */
export default defineConfig({
  test: {
    include: ['test/soak/*.soak.ts'],
    fileParallelism: false,
    reporters: 'verbose',
    testTimeout: 15 * 60_000,
    expect: { poll: { timeout: 30_000, interval: 10 } },
  },
});
