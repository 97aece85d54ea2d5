/** The process that renders thumbnails, with whatever time the wall leaves over. */
import { constants, setPriority } from 'node:os';
import type { ThumbnailJob } from './thumbnail-render.ts';

setPriority(constants.priority.PRIORITY_LOW);
// Loading is most of the work, so it too comes after the priority is lowered.
const renderer = import('./thumbnail-render.ts');

process.on('message', async (job: ThumbnailJob) => {
  const png = await (await renderer).renderThumbnail(job);
  process.send!(png, undefined, undefined, () => {});
});
process.on('disconnect', () => process.exit(0));
