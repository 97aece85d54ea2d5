/** What was typed and not yet saved, by the title of its section. It outlasts a visit to another view. */
import { signal } from '@preact/signals';
import { createContext } from 'preact';
import type { Values } from '../form/schema.ts';

export interface Edit {
  readonly draft: Values;
  /** What was stored when the editing began. */
  readonly opened: Values;
}

export const edits = signal<Readonly<Record<string, Edit | undefined>>>({});

export const SectionTitle = createContext('');

addEventListener('beforeunload', (event) => Object.values(edits.value).some(Boolean) && event.preventDefault());
