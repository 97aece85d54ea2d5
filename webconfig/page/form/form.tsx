/** Builds a form from a declaration, so that the page has no code for any one effect, driver or setting. */
import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Trigger } from '../../../firmware/core/sound.ts';
import type { JsonSchema } from '../../api.ts';
import { Button } from '../ui/button.tsx';
import { labelOf } from '../ui/words.ts';
import { Select, Switch, TextInput } from './inputs.tsx';
import { LeafField } from './leaf-field.tsx';
import {
  alternativesOf,
  defaultsOf,
  type FieldProps,
  initialValue,
  isValues,
  matches,
  nameOfAlternative,
  type Values,
  withValue,
} from './schema.ts';
import { TriggerMeter } from './trigger-meter.tsx';

/** An object of more optional keys than this, such as a command, shows only those that are set. */
const MOST_OPTIONAL_KEYS = 10;

const Faults = createContext<readonly string[]>([]);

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

function Keys({ schema, value, onChange, only, path }: FormProps<Values>): VNode {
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

function useFault(path: string): string | undefined {
  return useContext(Faults)
    .find((fault) => fault.startsWith(`${path}: `))
    ?.slice(path.length + 2);
}

function AnyField(props: FieldProps): VNode {
  const { schema } = props;
  const fault = useFault(props.path);
  const alternatives = alternativesOf(schema);
  if (alternatives.length > 1) return <ChoiceField {...props} />;
  if (alternatives[0]) return <AnyField {...props} schema={{ ...schema, anyOf: [], ...alternatives[0] }} />;
  if (schema.type === 'array') return <ListField {...props} />;
  if (schema.type !== 'object') return <LeafField {...props} fault={fault} />;
  if (schema.widget === 'trigger') return <TriggerField {...props} />;
  return schema.properties ? <ObjectField {...props} /> : <NamesField {...props} />;
}

function Group({ schema, label, path, children }: FieldProps & { children: ComponentChildren }): VNode {
  const fault = useFault(path);
  const remark = fault ?? schema.description;
  return (
    <fieldset class="group stack wide">
      <legend>{label}</legend>
      {remark && <small class={fault ? 'fault' : 'help'}>{remark}</small>}
      {children}
    </fieldset>
  );
}

function ObjectField(props: FieldProps): VNode {
  const { schema, label, value, optional, path, onChange } = props;
  // Switching it off and on again brings back what was typed.
  const [last, setLast] = useState<unknown>();
  const keys = <Keys schema={schema} value={isValues(value) ? value : {}} path={path} onChange={onChange} />;
  if (!optional) return <Group {...props}>{keys}</Group>;
  const toggle = (isOn: boolean): void => {
    setLast(value);
    onChange(isOn ? (last ?? initialValue(schema)) : undefined);
  };
  return (
    <div class="stack wide">
      <Switch
        label={label}
        help={schema.description}
        fault={useFault(path)}
        value={isValues(value)}
        onChange={toggle}
      />
      {isValues(value) && keys}
    </div>
  );
}

function TriggerField(props: FieldProps): VNode {
  const { schema, path, onChange } = props;
  const value = { ...defaultsOf(schema), ...Object(props.value) } as Trigger;
  return (
    <Group {...props}>
      <Keys
        schema={schema}
        value={value}
        path={path}
        onChange={onChange}
        only={value.enabled ? undefined : ['enabled']}
      />
      {value.enabled && <TriggerMeter trigger={value} />}
    </Group>
  );
}

/** A value that may take one of several forms: first the form is chosen, then filled in. */
function ChoiceField(props: FieldProps): VNode {
  const { schema, label, value, optional, onChange } = props;
  const alternatives = alternativesOf(schema);
  // An empty text or number does not tell its form, so the choice is kept here too.
  const [picked, setPicked] = useState(optional ? -1 : 0);
  const found = alternatives.findIndex((alternative) => matches(alternative, value));
  const index = found >= 0 ? found : picked;
  const chosen = alternatives[index];
  const options = alternatives.map((alternative, i) => ({ value: i, label: nameOfAlternative(alternative) }));
  const choose = (i: number): void => {
    setPicked(i);
    onChange(alternatives[i] && initialValue(alternatives[i]));
  };
  return (
    <div class={`stack tight ${chosen?.type === 'object' ? 'wide' : ''}`}>
      <Select
        label={label}
        help={schema.description}
        fault={useFault(props.path)}
        value={index}
        options={optional ? [{ value: -1, label: 'Not set' }, ...options] : options}
        onChange={choose}
      />
      {chosen?.properties ? (
        // A key that is emptied stays, as it tells which form this is.
        <Keys
          key={index}
          schema={chosen}
          value={Object(value)}
          path={props.path}
          onChange={(keys) => onChange({ ...Object(initialValue(chosen)), ...keys })}
        />
      ) : (
        chosen &&
        !('const' in chosen || chosen.type === 'null') && (
          <AnyField {...props} key={index} schema={chosen} label={`${label}: value`} optional={false} />
        )
      )}
    </div>
  );
}

function ListField(props: FieldProps): VNode {
  const { schema, label, value, optional, path, onChange } = props;
  const items: readonly unknown[] = Array.isArray(value) ? value : [];
  const itemSchema = schema.items ?? {};
  const store = (changed: readonly unknown[]): void => onChange(optional && changed.length === 0 ? undefined : changed);
  if (itemSchema.enum) {
    const toggled = (word: unknown): unknown[] =>
      itemSchema.enum!.filter((other) => items.includes(other) !== (other === word));
    return (
      <Group {...props}>
        <div class="row">
          {itemSchema.enum.map((word) => (
            <Button key={word} pressed={items.includes(word)} onClick={() => store(toggled(word))}>
              {labelOf(String(word))}
            </Button>
          ))}
        </div>
      </Group>
    );
  }
  const itemLabel = (index: number): string => `${itemSchema.title ?? label} ${index + 1}`;
  return (
    <Group {...props}>
      {items.map((item, index) => (
        <div key={index} class="item">
          <AnyField
            schema={itemSchema}
            label={itemLabel(index)}
            value={item}
            optional={false}
            path={`${path}[${index}]`}
            onChange={(changed) => store(items.with(index, changed))}
          />
          <Button
            kind="plain"
            icon="delete"
            label={`Remove ${itemLabel(index)}`}
            disabled={items.length <= Number(schema.minItems ?? 0)}
            onClick={() => store(items.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div class="row">
        <Button
          icon="add"
          label={`Add to ${label}`}
          disabled={items.length >= Number(schema.maxItems ?? Infinity)}
          onClick={() => store([...items, initialValue(itemSchema) ?? items.at(-1)])}
        >
          Add
        </Button>
      </div>
    </Group>
  );
}

/** An object whose keys the user names, such as a script's variables. */
function NamesField(props: FieldProps): VNode {
  const { schema, label, optional, path, onChange } = props;
  const values = isValues(props.value) ? props.value : {};
  const [name, setName] = useState('');
  const declared: JsonSchema = isValues(schema.additionalProperties) ? schema.additionalProperties : {};
  const valueSchema = alternativesOf(declared).find(({ type }) => type === 'string') ?? declared;
  const store = (key: string, value: unknown): void => {
    const changed = withValue(values, key, value);
    onChange(optional && Object.keys(changed).length === 0 ? undefined : changed);
  };
  const add = (): void => {
    store(name.trim(), initialValue(valueSchema) ?? (valueSchema.type === 'string' ? '' : 0));
    setName('');
  };
  return (
    <Group {...props}>
      {Object.entries(values).map(([key, value]) => (
        <div key={key} class="item">
          <AnyField
            schema={valueSchema}
            label={key}
            value={value}
            optional={false}
            path={`${path}.${key}`}
            onChange={(changed) => store(key, changed)}
          />
          <Button kind="plain" icon="delete" label={`Remove ${key}`} onClick={() => store(key, undefined)} />
        </div>
      ))}
      <div class="item">
        <TextInput label="New name" value={name} onChange={setName} />
        <Button icon="add" label={`Add to ${label}`} disabled={!name.trim() || name.trim() in values} onClick={add} />
      </div>
    </Group>
  );
}
