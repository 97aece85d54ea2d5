import type { ReadonlySignal } from '@preact/signals';
import { isLoaded } from '../link/store.ts';
import { confirm } from './confirm.tsx';

/**
 * An editor's draft outlives its view, but not the page, so the browser asks before it closes.
 * Returns the question to ask before the draft makes way for something else.
 */
export function guardDraft(isChanged: ReadonlySignal<boolean>, noun: string): () => Promise<boolean> {
  addEventListener('beforeunload', (event) => isLoaded.value && isChanged.value && event.preventDefault());
  const question = { title: 'Unsaved changes', text: `Your changes to this ${noun} are not saved.`, action: 'Discard' };
  return async () => !isChanged.value || confirm(question);
}
