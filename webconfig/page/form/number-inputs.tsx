import type { InputHTMLAttributes, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Field, type Labelled } from './field.tsx';
import { type NumberRule, numberFault, parseNumber } from './numbers.ts';

interface NumberProps extends Labelled, NumberRule {
  readonly value: number | undefined;
  /** Called only with numbers that keep the rule. */
  readonly onChange: (value: number) => void;
  /** Allows the field to be empty, and is called when it becomes so. */
  readonly onClear?: () => void;
  readonly placeholder?: string;
}

/** A text field rather than `type=number`, which refuses a decimal comma or point by the browser's language. */
function useNumberText(props: NumberProps): { input: InputHTMLAttributes<HTMLInputElement>; fault?: string } {
  const { value, onChange, onClear } = props;
  const ref = useRef<HTMLInputElement>(null);
  // What was typed stands for as long as the value is the one that it left behind.
  const [typed, setTyped] = useState<{ text: string; value: number | undefined }>();
  const isTyped = typed !== undefined && typed.value === value;
  const text = isTyped ? typed.text : String(value ?? '');
  const faultOf = (entry: string): string | undefined =>
    onClear && entry.trim() === '' ? undefined : numberFault(entry, props);
  const fault = faultOf(text);
  useLayoutEffect(() => ref.current?.setCustomValidity(fault ?? ''), [fault]);

  function take(entry: string): void {
    const isValid = faultOf(entry) === undefined;
    const number = parseNumber(entry);
    setTyped({ text: entry, value: isValid ? number : value });
    if (isValid && number !== undefined) onChange(number);
    else if (isValid) onClear?.();
  }
  const input: InputHTMLAttributes<HTMLInputElement> = {
    ref,
    value: text,
    placeholder: props.placeholder,
    autocomplete: 'off',
    // The number pads of phones have no minus sign.
    inputMode: (props.min ?? -1) < 0 ? 'text' : props.whole ? 'numeric' : 'decimal',
    onInput: (event) => take(event.currentTarget.value),
    onFocus: (event) => event.currentTarget.select(),
  };
  return { input, fault: isTyped ? fault : undefined };
}

export function NumberInput(props: NumberProps): VNode {
  const { input, fault } = useNumberText(props);
  return (
    <Field label={props.label} help={props.help} fault={fault ?? props.fault}>
      {(ties) => <input {...ties} {...input} />}
    </Field>
  );
}

interface SliderProps extends NumberProps {
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  /** Where the track ends, if larger values are too rare to deserve room on it. They can still be typed. */
  readonly trackMax?: number;
  /** Where a double click on the label sends it. */
  readonly home?: number;
  readonly disabled?: boolean;
}

/** A fader, with its value beside it for typing. */
export function Slider(props: SliderProps): VNode {
  const { label, value, min, trackMax: max = props.max, home, disabled, onChange } = props;
  const { input, fault } = useNumberText(props);
  const step = props.step ?? (props.whole || max - min > 50 ? 1 : 0.01);
  const shortcut =
    home === undefined || disabled ? undefined : { hint: `A double click sets ${home}`, run: () => onChange(home) };
  return (
    <Field label={label} help={props.help} fault={fault ?? props.fault} layout="slider" shortcut={shortcut}>
      {(ties) => (
        <>
          <input {...input} class="amount" disabled={disabled} aria-label={`${label}, as a number`} />
          <input
            {...ties}
            type="range"
            min={min}
            max={max}
            step={step}
            value={value}
            disabled={disabled}
            style={{ '--filled': `${(100 * (value - min)) / (max - min)}%` }}
            onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
          />
        </>
      )}
    </Field>
  );
}
