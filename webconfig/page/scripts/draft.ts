/** The script in the editor. */
import { computed, signal } from '@preact/signals';
import { command } from '../link/commands.ts';
import { readText } from '../link/read-text.ts';
import { request } from '../link/request.ts';
import { checkUnchanged } from '../link/show-edits.ts';
import { EMPTY } from '../scenes/picture-tree.ts';
import { toast } from '../ui/toast.tsx';
import { guardDraft } from '../ui/unsaved.ts';

interface Draft {
  readonly name: string;
  /** The file's text as it was last read or saved. Absent once the file was deleted. */
  readonly stored?: string;
  readonly text: string;
}

const FIRST_SCRIPT = `# A dot that crosses the matrix and leaves a trail.
:init
  x = 0
end

:render
  fade 20
  pset x, matrix_y / 2, 255, 160, 0
  x = x + 1
  if x >= matrix_x
    x = 0
  endif
end
`;

export const opened = signal<Draft>();
export const isChanged = computed(() => opened.value?.text !== opened.value?.stored);
export const mayDiscard = guardDraft(isChanged, 'script');

export async function openScript(name: string): Promise<void> {
  if (!(await mayDiscard())) return;
  const text = await readText(name);
  opened.value = text === undefined ? undefined : { name, stored: text, text };
}

/** Takes over what was saved elsewhere, unless there are changes here. */
export async function followFile(): Promise<void> {
  const before = opened.value;
  if (!before || isChanged.value) return;
  const text = await readText(before.name);
  if (opened.value === before && text !== before.text)
    opened.value = { ...before, stored: text, text: text ?? before.text };
}

export async function startNewScript(name: string): Promise<void> {
  if ((await readText(name)) !== undefined) throw new Error(`The name "${name}" is taken. Choose another.`);
  await request('PUT /api/files/:name', { name, body: FIRST_SCRIPT });
  opened.value = { name, stored: FIRST_SCRIPT, text: FIRST_SCRIPT };
}

export function changeText(text: string): void {
  opened.value = { ...opened.value!, text };
}

export async function saveScript(): Promise<void> {
  const { name, stored, text } = opened.value!;
  if (text === stored) return;
  await checkUnchanged(`The script "${name}"`, stored, await readText(name));
  const { note } = await request('PUT /api/files/:name', { name, body: text });
  if (opened.value?.name === name) opened.value = { ...opened.value, stored: text };
  toast(note ?? `${name} is saved.`, note ? 'error' : 'done');
}

export async function playScript(): Promise<void> {
  await saveScript();
  // A generator that stays the same would run on, so the stage is cleared first.
  await command({ picture: EMPTY });
  await command({ picture: { ...EMPTY, effect: 'script', file: opened.value!.name } });
}
