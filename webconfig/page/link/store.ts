/** What the page knows of the box. A view that reads one of these signals is drawn again when it changes. */
import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Show } from '../../../firmware/core/show.ts';
import type { State } from '../../../firmware/core/state.ts';
import type { Declarations, Session } from '../../api.ts';

/** Only the link writes here. */
export const received = {
  session: signal<Session>(),
  state: signal<State>(),
  show: signal<{ readonly show: Show; readonly revision: string }>(),
  declarations: signal<Declarations>(),
};

/** The shell draws no view before all that these need has arrived. */
export const isLoaded = computed(
  () =>
    received.state.value !== undefined &&
    received.show.value !== undefined &&
    (received.session.value?.access === 'show' || received.declarations.value !== undefined),
);

export const session = computed(() => received.session.value!);
export const state = computed(() => received.state.value!);
export const show = computed(() => received.show.value!.show);
/** Absent for a guest. */
export const declarations = computed(() => received.declarations.value!);

/** A guest may use show mode and nothing else. */
export const isGuest = computed(() => session.value.access !== 'full');
export const isOnline = signal(false);

/** Changes whenever a file was added, changed or deleted, or may have been while the page was offline. */
export const filesVersion = signal(0);
/** The ETag of the settings, as last announced. */
export const settingsRevision = signal<string>();

/** One value of the state. Unlike the whole state, it does not change with every tick of the counters. */
export function stateOf<Key extends keyof State>(key: Key): ReadonlySignal<State[Key]> {
  return computed(() => state.value[key]);
}
