import './settings.css';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { InputId, InputStatus } from '../../../firmware/core/inputs.ts';
import type { PublicSettings } from '../../api.ts';
import { request } from '../link/request.ts';
import { declarations, isOnline, session, settingsRevision } from '../link/store.ts';
import { useFetched } from '../link/use-fetched.ts';
import { Note, View } from '../ui/parts.tsx';
import { Password } from './password.tsx';
import { RemoteForm } from './remote-form.tsx';
import { Section } from './section.tsx';
import { SettingsForm } from './settings-form.tsx';
import { SimulatedPanel } from './simulated-panel.tsx';
import { Tokens } from './tokens.tsx';
import { usePolled } from './use-polled.ts';

const STATUS_POLL_MS = 1000;

/** The keys of each section. Any other that the box declares goes under "This box". */
const KEYS = {
  schedule: ['schedule', 'timeZone', 'place'],
  mqtt: ['mqtt'],
  midi: ['midi'],
  panel: ['panel'],
  audio: ['audio'],
  web: ['web'],
};

/** The answer to a save is newer than the last fetch, until the next one. */
function useSettings(): { settings?: PublicSettings; error?: string; onStored(settings: PublicSettings): void } {
  const { value, error } = useFetched(() => request('GET /api/settings'), [settingsRevision.value, isOnline.value]);
  const [saved, onStored] = useState<PublicSettings>();
  useEffect(() => onStored(undefined), [value]);
  return { settings: saved ?? value, error, onStored };
}

export function SettingsView(): VNode {
  const { settings, error, onStored } = useSettings();
  const statuses = usePolled(() => request('GET /api/inputs'), STATUS_POLL_MS);
  if (!settings) return <View title="Settings">{error && <Note tone="error">{error}</Note>}</View>;

  const statusOf = (id: InputId): InputStatus | undefined => statuses?.find((status) => status.id === id);
  const form = (keys: readonly string[]): VNode => <SettingsForm keys={keys} settings={settings} onStored={onStored} />;
  const placed = Object.values(KEYS).flat();
  const others = Object.keys(declarations.value.settings.properties!).filter((key) => !placed.includes(key));
  const { password, version } = session.value;
  const access = password === 'set' ? 'Who may use this page' : 'None is set, so only the box itself has access';

  return (
    <View title="Settings">
      <div class="stack tight narrow">
        <Section title="This box" about={`${settings.id}, Wallflower ${version}`}>
          {form(others)}
        </Section>
        <Section title="Schedule" about="What plays at which time of day" status={statusOf('schedule')}>
          {form(KEYS.schedule)}
        </Section>
        <Section title="MQTT" about="A broker, and Home Assistant" status={statusOf('mqtt')}>
          {form(KEYS.mqtt)}
        </Section>
        <Section title="Remote" about="A lighting desk that steers this show" status={statusOf('remote')}>
          <RemoteForm />
        </Section>
        <Section title="MIDI" about="Keys and faders of a controller" status={statusOf('midi')}>
          {form(KEYS.midi)}
        </Section>
        <Section title="Panel" about="Buttons, knob, display and light sensor" status={statusOf('panel')}>
          {Object(settings.panel).simulated && <SimulatedPanel />}
          {form(KEYS.panel)}
        </Section>
        <Section title="Audio" about="What the meters and triggers hear">
          {form(KEYS.audio)}
        </Section>
        <Section title="Password" about={access}>
          <Password />
          {form(KEYS.web)}
        </Section>
        <Section title="API tokens" about="For scripts and other programs, in place of the password">
          <Tokens />
        </Section>
      </div>
    </View>
  );
}
