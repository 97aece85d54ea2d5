import './wiring.css';
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { AreaBlock, Wiring } from '../../../firmware/core/patch/blocks.ts';
import { walkCable } from '../../../firmware/core/patch/cable.ts';

const SAMPLE = { width: 4, height: 4 };
const CORNERS: readonly Wiring['start'][] = ['top-left', 'top-right', 'bottom-left', 'bottom-right'];

const WIRINGS: readonly Wiring[] = (['rows', 'columns'] as const).flatMap((direction) =>
  [true, false].flatMap((snake) => CORNERS.map((start) => ({ start, direction, snake }))),
);

export function describeWiring({ start, direction, snake }: Wiring): string {
  return `${snake ? 'Snake' : 'Straight'} ${direction} from the ${start.replace('-', ' ')}`;
}

function WiringPicture({ wiring }: { wiring: Wiring }): VNode {
  const points: [number, number][] = [];
  const block: AreaBlock = { x: 0, y: 0, order: 'RGB', white: 'off', ...wiring };
  walkCable(block, SAMPLE, (x, y) => points.push([x, y]));
  const isJump = (i: number): boolean => i === 0 || (!wiring.snake && i % SAMPLE.width === 0);
  const [x, y] = points[0]!;
  return (
    <svg viewBox="-0.8 -0.8 4.6 4.6" aria-hidden="true">
      <path class="return" d={`M${points.join(' ')}`} />
      <path d={points.map((point, i) => `${isJump(i) ? 'M' : 'L'}${point}`).join('')} />
      <circle cx={x} cy={y} r={0.4} />
    </svg>
  );
}

interface Props {
  readonly label: string;
  readonly value: Wiring;
  readonly onChange: (wiring: Wiring) => void;
}

/** The sixteen ways in which a cable can run through a rectangle, as pictures. */
export function WiringPicker({ label, value, onChange }: Props): VNode {
  const group = useId();
  return (
    <fieldset class="wiring">
      <legend>{label}</legend>
      <div class="wirings">
        {WIRINGS.map((wiring) => {
          const name = describeWiring(wiring);
          return (
            <label key={name} title={name}>
              <input
                type="radio"
                name={group}
                aria-label={name}
                checked={name === describeWiring(value)}
                onChange={() => onChange(wiring)}
              />
              <WiringPicture wiring={wiring} />
            </label>
          );
        })}
      </div>
      <small class="help">{describeWiring(value)}, seen from the front. The dot is where the cable enters.</small>
    </fieldset>
  );
}
