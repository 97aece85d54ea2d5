/** Which view is open: the address after `#/`. */
import { computed, signal } from '@preact/signals';
import { isGuest, session } from '../link/store.ts';

const hash = signal(location.hash);
addEventListener('hashchange', () => {
  hash.value = location.hash;
});

/** Empty on the home page. */
export const route = computed(() => hash.value.slice(2));

/** Whether the page is show mode and nothing else. */
export const isAlone = computed(
  () => isGuest.value || route.value === 'stage' || (route.value === '' && session.value.showMode),
);

export function go(view: string): void {
  location.hash = `#/${view}`;
  hash.value = location.hash;
}
