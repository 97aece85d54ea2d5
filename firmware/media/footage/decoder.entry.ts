/**
 * The decoder process. Loading sharp, starting ffmpeg or unpacking a block each take longer than a frame may wait, and
 * a damaged file can crash a native library, so all of that happens here and the engine gets finished pictures.
 */
import { createServer } from 'node:net';
import { serveAsHelper } from '../../hal/helper/serve.ts';
import { serveClip } from './serve.ts';

serveAsHelper(createServer(serveClip));
