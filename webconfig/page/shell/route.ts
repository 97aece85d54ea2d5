/** Which view is open: the address after `#/`. */
import { computed, signal } from '@preact/signals';

const hash = signal(location.hash);
addEventListener('hashchange', () => {
  hash.value = location.hash;
});

/** Empty on the home page. */
export const route = computed(() => hash.value.slice(2));

export function go(view: string): void {
  location.hash = `#/${view}`;
  hash.value = location.hash;
}
