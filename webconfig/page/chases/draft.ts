/** The chase in the editor. It follows the stored one, until the first change makes a draft of it. */
import { computed, signal } from '@preact/signals';
import type { Chase } from '../../../firmware/core/show.ts';
import { nameGiver } from '../../../firmware/show/name-giver.ts';
import { byName, withItem } from '../link/named-lists.ts';
import { checkUnchanged, editShow, isSame } from '../link/show-edits.ts';
import { show } from '../link/store.ts';
import { guardDraft } from '../ui/unsaved.ts';

interface Draft {
  /** The stored chase as it was when the editing began. */
  readonly origin?: Chase;
  readonly chase: Chase;
}

const chosenName = signal<string>();
const draft = signal<Draft>();

export const opened = computed((): Draft | undefined => {
  const { chases } = show.value;
  const origin = byName(chases, chosenName.value) ?? chases[0];
  return draft.value ?? (origin && { origin, chase: origin });
});

export const isChanged = computed(() => draft.value !== undefined && !isSame(draft.value.chase, draft.value.origin));

const mayDiscard = guardDraft(isChanged, 'chase');

function choose(name: string | undefined): void {
  chosenName.value = name;
  draft.value = undefined;
}

export function changeChase(change: Partial<Chase>): void {
  const { origin, chase } = opened.value!;
  draft.value = { origin, chase: { ...chase, ...change } };
}

export async function openChase(name: string | undefined): Promise<void> {
  if (await mayDiscard()) choose(name);
}

export async function startNewChase(): Promise<void> {
  if (!(await mayDiscard())) return;
  const name = nameGiver(show.value.chases.map((chase) => chase.name))('New chase');
  draft.value = { chase: { name, loop: true, steps: [] } };
}

/** Resolves with the name that it is stored under. */
export async function saveChase(): Promise<string> {
  const { origin, chase } = opened.value!;
  const name = chase.name.trim();
  await editShow(async (latest) => {
    if (origin) await checkUnchanged(`The chase "${origin.name}"`, origin, byName(latest.chases, origin.name));
    return { ...latest, chases: withItem(latest.chases, { ...chase, name }, origin?.name) };
  });
  const now = opened.value?.chase;
  choose(name);
  // What was typed while the box stored it stays a draft.
  if (now && now !== chase) changeChase(now);
  return name;
}

export async function removeChase(name: string): Promise<void> {
  await editShow((latest) => ({ ...latest, chases: latest.chases.filter((chase) => chase.name !== name) }));
  choose(undefined);
}
