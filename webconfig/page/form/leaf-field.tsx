import type { VNode } from 'preact';
import type { FileKind } from '../../../firmware/core/params.ts';
import { labelOf } from '../ui/words.ts';
import { ColorInput } from './color-input.tsx';
import { FilePicker } from './file-picker.tsx';
import { Select, Switch, TextInput } from './inputs.tsx';
import { NumberInput, Slider } from './number-inputs.tsx';
import { DevicePicker, FontPicker } from './pickers.tsx';
import { type FieldProps, numberRule } from './schema.ts';
import { threeParts } from './universe.ts';

type Props = FieldProps & { readonly fault: string | undefined };

function NumberField({ schema, label, fault, value, optional, onChange }: Props): VNode {
  const rule = numberRule(schema);
  const number = typeof value === 'number' ? value : undefined;
  const props = { ...rule, label, fault, help: schema.description, onChange };
  if (schema.widget === 'slider' && number !== undefined && rule.min !== undefined && rule.max !== undefined) {
    const home = typeof schema.default === 'number' ? schema.default : undefined;
    return (
      <Slider {...props} value={number} min={rule.min} max={rule.max} home={home} disabled={schema.readOnly === true} />
    );
  }
  const parts = schema.widget === 'artnet-universe' && `In three parts: ${threeParts(number ?? 0)}.`;
  const help = [schema.description, parts].filter(Boolean).join(' ');
  return (
    <NumberInput {...props} help={help} value={number} onClear={optional ? () => onChange(undefined) : undefined} />
  );
}

function TextField({ schema, label, fault, value, optional, onChange }: Props): VNode {
  const props = {
    label,
    fault,
    help: schema.description,
    value: String(value ?? ''),
    required: !optional && schema.default === undefined,
    onChange: (text: string) => onChange(optional && text === '' ? undefined : text),
  };
  switch (schema.widget) {
    case 'color':
    case 'paint':
      return <ColorInput {...props} words={schema.words as string[] | undefined} />;
    case 'file':
      return <FilePicker {...props} kind={schema.kind as FileKind} />;
    case 'font':
      return <FontPicker {...props} />;
    case 'serial-port':
    case 'camera':
      return <DevicePicker {...props} kind={schema.widget} />;
    case 'lines':
    case 'secret':
      return <TextInput {...props} kind={schema.widget} />;
    default:
      // A colour that may be left out has no widget, since a colour well cannot be empty.
      return <TextInput {...props} />;
  }
}

const YES_OR_NO = [
  { value: true, label: 'Yes' },
  { value: false, label: 'No' },
];

/** The control for a single value. */
export function LeafField(props: Props): VNode {
  const { schema, label, fault, value, optional, onChange } = props;
  const labels = { label, fault, help: schema.description };
  if (schema.type === 'boolean' && !optional) return <Switch {...labels} value={value === true} onChange={onChange} />;
  const words = schema.enum?.map((word) => ({ value: word, label: labelOf(String(word)) }));
  const options = schema.type === 'boolean' ? YES_OR_NO : words;
  if (options) {
    const none = optional ? [{ value: undefined, label: 'Not set' }] : [];
    return <Select<unknown> {...labels} value={value} options={[...none, ...options]} onChange={onChange} />;
  }
  return schema.type === 'number' || schema.type === 'integer' ? <NumberField {...props} /> : <TextField {...props} />;
}
