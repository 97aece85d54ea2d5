/** The plain controls. Views use them directly where there is no declaration to build a form from. */
import type { VNode } from 'preact';
import { Field, type Labelled } from './field.tsx';

export interface Holding<Value> extends Labelled {
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

interface TextProps extends Holding<string> {
  readonly kind?: 'lines' | 'secret';
  readonly required?: boolean;
  readonly placeholder?: string;
  readonly autocomplete?: string;
}

export function TextInput({ value, onChange, kind, ...rest }: TextProps): VNode {
  const { required, placeholder, autocomplete = kind === 'secret' ? 'new-password' : 'off' } = rest;
  const onInput = (event: { currentTarget: { value: string } }): void => onChange(event.currentTarget.value);
  const common = { value, required, placeholder, autocomplete, onInput, autocapitalize: 'off' } as const;
  return (
    <Field {...rest} layout={kind === 'lines' ? 'wide' : undefined}>
      {(ties) => {
        if (kind === 'lines') return <textarea {...ties} {...common} rows={3} />;
        // Typing replaces the stars that stand for a stored secret.
        if (kind === 'secret')
          return <input {...ties} {...common} type="password" onFocus={(event) => event.currentTarget.select()} />;
        return <input {...ties} {...common} spellcheck={false} />;
      }}
    </Field>
  );
}

export function Switch({ value, onChange, ...labels }: Holding<boolean>): VNode {
  return (
    <Field {...labels} layout="switch">
      {(ties) => (
        <input {...ties} type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      )}
    </Field>
  );
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
}

export function Select<Value>(props: Holding<Value> & { readonly options: readonly Option<Value>[] }): VNode {
  const { value, options, onChange } = props;
  return (
    <Field {...props}>
      {(ties) => (
        <select
          {...ties}
          value={options.findIndex((option) => option.value === value)}
          onChange={(event) => onChange(options[event.currentTarget.selectedIndex]!.value)}
        >
          {options.map(({ label }, index) => (
            <option key={index} value={index}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
