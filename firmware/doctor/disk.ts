import { dirname } from 'node:path';
import { storageProblem } from '../hal/system/storage.ts';
import type { System } from '../hal/system/system.ts';
import { type Check, type Finding, fault, ok, warning } from './finding.ts';

const MB = 2 ** 20;
const LOW_BYTES = 100 * MB;
const FULL_BYTES = 5 * MB;

/** Before the first start the data folder is missing, and what counts is the folder that it will be made in. */
async function nearestFolder(system: System, folder: string): Promise<string> {
  const isMissing = (await system.writeFault(folder)) === 'ENOENT' && folder !== dirname(folder);
  return isMissing ? nearestFolder(system, dirname(folder)) : folder;
}

async function judgeFolder(system: System, folder: string): Promise<Finding> {
  const code = await system.writeFault(folder);
  if (code === 'EROFS') {
    return fault(`${folder} is read-only`, 'Restart, which checks the card. If it happens again, replace the card.');
  }
  if (code)
    return fault(
      `${system.user} may not write to ${folder}`,
      `Run "sudo chown -R ${system.user} ${folder}", or choose another with --data.`,
    );
  const freeBytes = await system.freeBytes(folder);
  const text = `${Math.floor(freeBytes / MB)} MB are free in ${folder}`;
  if (freeBytes >= LOW_BYTES) return ok(text);
  return (freeBytes < FULL_BYTES ? fault : warning)(`only ${text}`, 'Delete videos or recordings on the Files page.');
}

export const checkDisk: Check = async ({ system, dataDir }) => {
  const problem = await storageProblem(system);
  return [
    await judgeFolder(system, await nearestFolder(system, dataDir)),
    ...(problem ? [warning(problem, 'Download a backup from the page, and restore it on a new card.')] : []),
  ];
};
