import { statSync } from 'node:fs';

/**
 * Does work in the service's folder with the service's rights. The files then belong to it, and no link that it has
 * left there can lead root to write elsewhere.
 */
export async function asOwnerOf<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  if (process.geteuid?.() !== 0) return work();
  const { uid, gid } = statSync(folder);
  process.setegid!(gid);
  process.seteuid!(uid);
  try {
    return await work();
  } finally {
    process.seteuid!(0);
    process.setegid!(0);
  }
}
