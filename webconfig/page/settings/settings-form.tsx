import type { VNode } from 'preact';
import type { PublicSettings } from '../../api.ts';
import type { Values } from '../form/schema.ts';
import { request, respond } from '../link/request.ts';
import { checkUnchanged } from '../link/show-edits.ts';
import { declarations } from '../link/store.ts';
import { DraftForm } from './draft-form.tsx';
import type { Edit } from './drafts.ts';

function pick<Value>(values: Readonly<Record<string, Value>>, keys: readonly string[]): Record<string, Value> {
  return Object.fromEntries(keys.map((key) => [key, values[key]!]));
}

export interface SettingsFormProps {
  readonly keys: readonly string[];
  readonly settings: PublicSettings;
  readonly onStored: (settings: PublicSettings) => void;
}

/** Edits some top-level keys of the settings, and leaves the others as they are on the box at that moment. */
export function SettingsForm({ keys, settings, onStored }: SettingsFormProps): VNode {
  const properties = declarations.value.settings.properties!;
  // The keys of a single group, such as `mqtt`, need no second heading.
  const group = keys.length === 1 && properties[keys[0]!]!.properties ? keys[0] : undefined;
  const valuesIn = (all: PublicSettings): Values => (group ? Object(all[group]) : pick(all, keys));

  async function save({ draft, opened }: Edit): Promise<void> {
    const response = await respond('GET /api/settings');
    const latest: PublicSettings = await response.json();
    await checkUnchanged('This setting', opened, valuesIn(latest));
    const body = { ...latest, ...(group ? { [group]: draft } : pick(draft, keys)) };
    onStored(await request('PUT /api/settings', { body, revision: response.headers.get('etag') ?? undefined }));
  }

  const schema = group ? properties[group]! : { properties: pick(properties, keys) };
  return <DraftForm schema={schema} path={group} stored={valuesIn(settings)} onSave={save} />;
}
