/**
 * The decoder process. Loading sharp, starting ffmpeg or unpacking a block each take longer than a frame may wait, and
 * a damaged file can crash a native library, so all of that happens here and the engine gets finished pictures.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveClip } from './serve.ts';

// Only this user can enter the folder, so nobody else can have files read.
const folder = mkdtempSync(join(tmpdir(), 'wallflower-decoder-'));
const path = join(folder, 'socket');

/** This process leads a group, to which every ffmpeg belongs. */
function endAll(): void {
  rmSync(folder, { recursive: true, force: true });
  process.kill(-process.pid, 'SIGKILL');
}

process.on('disconnect', endAll);
process.on('SIGTERM', endAll);
if (!process.connected) endAll();

createServer(serveClip).listen(path, () => process.send!(path, undefined, undefined, () => {}));
