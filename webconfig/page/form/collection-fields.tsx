/** Fields to which the user adds entries. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { JsonSchema } from '../../api.ts';
import { Button } from '../ui/button.tsx';
import { labelOf } from '../ui/words.ts';
import { AnyField } from './any-field.tsx';
import { Group } from './group.tsx';
import { TextInput } from './inputs.tsx';
import { alternativesOf, type FieldProps, initialValue, isValues, withValue } from './schema.ts';

export function ListField(props: FieldProps): VNode {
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
export function NamesField(props: FieldProps): VNode {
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
