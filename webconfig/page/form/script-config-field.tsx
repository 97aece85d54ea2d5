import type { VNode } from 'preact';
import type { ScriptReport } from '../../api.ts';
import { fileFor } from '../link/file-names.ts';
import { readText } from '../link/read-text.ts';
import { request } from '../link/request.ts';
import { filesVersion } from '../link/store.ts';
import { useFetched } from '../link/use-fetched.ts';
import { Group } from './group.tsx';
import { NumberInput } from './number-inputs.tsx';
import { type FieldProps, type Values, withValue } from './schema.ts';

async function configOf(file: string): Promise<ScriptReport['config']> {
  const stored = file && fileFor(file, (await request('GET /api/files')).files);
  const text = stored && (await readText(stored.name));
  return text ? (await request('POST /api/script/check', { body: text })).config : [];
}

/** A number for each `config` line of the script that is chosen beside it. */
export function ScriptConfigField(props: FieldProps): VNode {
  const { value, siblings, onChange } = props;
  const file = String(siblings?.file ?? '');
  const { value: config, error } = useFetched(() => configOf(file), [file, filesVersion.value]);
  // Jinx! stores them by position. An edit stores them by name, which survives a change to the script.
  const entries = Array.isArray(value)
    ? (config ?? []).slice(0, value.length).map(({ name }, index) => [name, value[index]])
    : Object.entries(Object(value)).map(([name, number]) => [name.toLowerCase(), number]);
  const values: Values = Object.fromEntries(entries);
  const description = error ?? (config?.length === 0 ? 'Each config line of the script gets a field here.' : undefined);
  return (
    <Group {...props} schema={{ description }}>
      <div class="fields">
        {config?.map(({ name, value: initial }) => (
          <NumberInput
            key={name}
            label={name}
            placeholder={String(initial ?? '')}
            value={Object.hasOwn(values, name) ? Number(values[name]) : undefined}
            onChange={(number) => onChange(withValue(values, name, number))}
            onClear={() => onChange(withValue(values, name, undefined))}
          />
        ))}
      </div>
    </Group>
  );
}
