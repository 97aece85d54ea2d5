/** Fields for a value that has parts of its own. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Trigger } from '../../../firmware/core/sound.ts';
import { AnyField } from './any-field.tsx';
import { Keys } from './form.tsx';
import { Group, useFault } from './group.tsx';
import { Select, Switch } from './inputs.tsx';
import {
  alternativesOf,
  defaultsOf,
  type FieldProps,
  initialValue,
  isValues,
  matches,
  nameOfAlternative,
} from './schema.ts';
import { TriggerMeter } from './trigger-meter.tsx';

export function ObjectField(props: FieldProps): VNode {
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

export function TriggerField(props: FieldProps): VNode {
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
export function ChoiceField(props: FieldProps): VNode {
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
