import type { System } from './system.ts';

/** What provisioning/boot/storage.sh had to say of the data partition at this boot, if anything. */
export function storageProblem(system: System): Promise<string | undefined> {
  return system.read('/run/wallflower-storage-problem');
}
