import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';

/** Has ffmpeg write two seconds of one of its own sources into the uploads of a data folder. */
export function makeClip(data, name, source, ...options) {
  mkdirSync(join(data, 'files'), { recursive: true });
  execFileSync('ffmpeg', [
    '-v',
    'error',
    '-f',
    'lavfi',
    '-i',
    source,
    '-t',
    '2',
    ...options,
    join(data, 'files', name),
  ]);
}
