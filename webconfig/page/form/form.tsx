/** Builds a form from a declaration, so that the page has no code for any one effect, driver or setting. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { JsonSchema } from '../../api.ts';
import { labelOf } from '../ui/words.ts';
import { AnyField } from './any-field.tsx';
import { Faults } from './group.tsx';
import { Select } from './inputs.tsx';
import { type Values, withValue } from './schema.ts';

/** An object of more optional keys than this, such as a command, shows only those that are set. */
const MOST_OPTIONAL_KEYS = 10;

export interface FormProps<Value> {
  /** Of an object. */
  readonly schema: JsonSchema;
  /** A key that is left out shows its default. Keys that the schema does not know are kept. */
  readonly value: Value;
  readonly onChange: (value: Value) => void;
  /** The keys to show, in this order. By default, all. */
  readonly only?: readonly string[];
  /** From a refusal. Each is shown at the field whose path it starts with. */
  readonly faults?: readonly string[];
  /** Where `value` lies in what was sent, such as `devices[2]`. */
  readonly path?: string;
}

/** Only the fields. Inside a `<form>` or a `Dialog`, one that is not valid keeps it from being submitted. */
export function Form<Value extends object>({ value, onChange, faults = [], ...rest }: FormProps<Value>): VNode {
  return (
    <Faults.Provider value={faults}>
      <Keys {...rest} value={value as Values} onChange={(changed) => onChange(changed as Value)} />
    </Faults.Provider>
  );
}

export function Keys({ schema, value, onChange, only, path }: FormProps<Values>): VNode {
  const { properties = {}, required = [] } = schema;
  const [added, setAdded] = useState<readonly string[]>([]);
  const keys = (only ?? Object.keys(properties)).filter((key) => key in properties && !('const' in properties[key]!));
  const isOptional = (key: string): boolean => !required.includes(key) && properties[key]!.default === undefined;
  const titleOf = (key: string): string => properties[key]!.title ?? labelOf(key);
  const isSparse = keys.length > MOST_OPTIONAL_KEYS && keys.every(isOptional);
  const unset = keys.filter((key) => isSparse && value[key] === undefined && !added.includes(key));
  const advanced = keys.filter((key) => properties[key]!.advanced === true);
  const field = (key: string): VNode => (
    <AnyField
      key={key}
      schema={properties[key]!}
      label={titleOf(key)}
      value={value[key] === undefined ? properties[key]!.default : value[key]}
      optional={isOptional(key)}
      siblings={value}
      path={path ? `${path}.${key}` : key}
      onChange={(changed) => onChange(withValue(value, key, changed))}
    />
  );
  return (
    <div class="fields">
      {keys.filter((key) => !unset.includes(key) && !advanced.includes(key)).map(field)}
      {unset.length > 0 && (
        <Select
          label="Add"
          value=""
          options={[{ value: '', label: 'Choose…' }, ...unset.map((key) => ({ value: key, label: titleOf(key) }))]}
          onChange={(key) => setAdded([...added, key])}
        />
      )}
      {advanced.length > 0 && (
        // The browser can point at a wrong value only if it is in sight.
        <details class="wide" onInvalidCapture={(event) => event.currentTarget.setAttribute('open', '')}>
          <summary>More options</summary>
          <div class="fields">{advanced.map(field)}</div>
        </details>
      )}
    </div>
  );
}
