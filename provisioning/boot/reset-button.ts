import { SettingsStore } from '../../firmware/box/settings-store.ts';
import type { InputPin } from '../../firmware/hal/gpio/gpio.ts';

/** Pin 11 of the header. The firmware pulls it up, and a button or a wire connects it to ground. */
export const RESET_PIN = 17;

const HOLD_MS = 10_000;
const LOOK_INTERVAL_MS = 50;

/** Resolves at once if the button is not down, so it costs an ordinary boot nothing. */
export async function isHeld(pin: InputPin): Promise<boolean> {
  for (let heldMs = 0; heldMs < HOLD_MS; heldMs += LOOK_INTERVAL_MS) {
    if (pin.read() === 1) return false;
    await new Promise((resolve) => setTimeout(resolve, LOOK_INTERVAL_MS));
  }
  return true;
}

/** Removes the password, and returns whether it did. Tokens stay, so that integrations keep working. */
export async function resetPassword(dataDir: string): Promise<boolean> {
  const { store } = await SettingsStore.open(dataDir);
  // A button to 3.3 V leaves the pin low at rest, which would reset the password at every boot.
  if (store.current.panel.buttons.some(({ pin, activeLow }) => pin === RESET_PIN && !activeLow)) return false;
  await store.update((settings) => ({ ...settings, password: undefined }));
  return true;
}
