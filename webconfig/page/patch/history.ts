/** Stores changes to the patch, and takes them back. */
import { computed, signal } from '@preact/signals';
import type { PatchBlock } from '../../../firmware/core/patch/blocks.ts';
import type { Show } from '../../../firmware/core/show.ts';
import { checkUnchanged, editShow, isSame } from '../link/show-edits.ts';
import { show } from '../link/store.ts';

const MOST_STEPS = 30;

type Patch = readonly PatchBlock[];

const steps = signal<readonly { readonly before: Patch; readonly after: Patch }[]>([]);

/** Not once the patch was changed elsewhere, since that change would go too. */
export const canUndo = computed(() => isSame(steps.value.at(-1)?.after, show.value.patch));

/** `seen` is the show that the user was looking at. Blocks have no names, so the change is made to that patch. */
export async function changePatch(seen: Show, patch: Patch): Promise<void> {
  let before = seen.patch;
  await editShow(async (latest) => {
    await checkUnchanged('The patch', seen.patch, latest.patch);
    before = latest.patch;
    return { ...latest, patch };
  });
  steps.value = [...steps.value.slice(1 - MOST_STEPS), { before, after: show.value.patch }];
}

export async function undoPatch(): Promise<void> {
  const step = steps.value.at(-1);
  if (!step || !canUndo.value) return;
  await editShow(async (latest) => {
    // A second click may come before the first has been stored.
    if (!steps.value.includes(step)) return latest;
    await checkUnchanged('The patch', step.after, latest.patch);
    return { ...latest, patch: step.before };
  });
  steps.value = steps.value.filter((other) => other !== step);
}
