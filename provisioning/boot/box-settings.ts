/** The options that go into the box's `settings.json`, where the page can change them too. */
import { SettingsStore } from '../../firmware/box/settings-store.ts';
import { hashPassword } from '../../webconfig/server/access/password.ts';
import type { Options } from './options.ts';

/** Takes those that have changed in the file, so that a later change on the page is not undone at each boot. */
export async function applyToSettings(dataDir: string, options: Options, before: Options): Promise<void> {
  const changed = (key: keyof Options): string | undefined => (options[key] === before[key] ? undefined : options[key]);
  const timeZone = changed('time zone');
  const url = changed('mqtt broker');
  const username = changed('mqtt user');
  const mqttPassword = options['mqtt password'];
  const password = options.password && (await hashPassword(options.password));
  if (!(timeZone || url || username || mqttPassword || password)) return;
  const { store } = await SettingsStore.open(dataDir);
  await store.update((settings) => ({
    ...settings,
    ...(timeZone && { timeZone }),
    ...(password && { password }),
    mqtt: {
      ...settings.mqtt,
      ...(url && { url }),
      ...(username && { username }),
      ...(mqttPassword && { password: mqttPassword }),
    },
  }));
}
