import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { labelOf } from '../ui/words.ts';
import { Field } from './field.tsx';
import type { Holding } from './inputs.tsx';

/** A colour, or one of `words` that stand for a colour cycle. */
export function ColorInput({ value, onChange, words = [], ...labels }: Holding<string> & { words?: string[] }): VNode {
  const lastColor = useRef('#ffffff');
  const isFixed = value.startsWith('#');
  if (isFixed) lastColor.current = value;
  return (
    <Field {...labels}>
      {(ties) => (
        <div class="joined">
          <input
            {...ties}
            type="color"
            class={isFixed ? '' : 'cycling'}
            value={lastColor.current}
            onInput={(event) => onChange(event.currentTarget.value)}
          />
          {words.length > 0 && (
            <select
              aria-label={`${labels.label}, fixed or changing`}
              value={isFixed ? '' : value}
              onChange={(event) => onChange(event.currentTarget.value || lastColor.current)}
            >
              <option value="">Fixed</option>
              {words.map((word) => (
                <option key={word} value={word}>
                  {labelOf(word)}
                </option>
              ))}
            </select>
          )}
        </div>
      )}
    </Field>
  );
}
