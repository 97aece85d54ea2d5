import { type Signal, signal } from '@preact/signals';

/** A preference that this browser keeps. Where it may keep nothing, the preference lasts as long as the page. */
export function remembered<Value extends boolean | number | string>(name: string, initial: Value): Signal<Value> {
  const key = `wallflower.${name}`;
  const preference = signal(initial);
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? 'null');
    if (typeof stored === typeof initial) preference.value = stored;
    preference.subscribe((value) => localStorage.setItem(key, JSON.stringify(value)));
  } catch {
    // Storage is switched off or full.
  }
  return preference;
}
