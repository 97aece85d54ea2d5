import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { PanelView } from '../../../firmware/core/inputs.ts';
import { Queue } from '../../../firmware/core/queue.ts';
import type { PanelGesture } from '../../api.ts';
import { Slider } from '../form/number-inputs.tsx';
import { request } from '../link/request.ts';
import { Button } from '../ui/button.tsx';
import { attempt } from '../ui/toast.tsx';
import { usePolled } from './use-polled.ts';

const POLL_MS = 100;

/** A release must not overtake its press. */
const gestures = new Queue();

function work(body: PanelGesture): Promise<boolean> {
  return attempt(() => gestures.run(() => request('POST /api/panel', { body })));
}

function Display({ width, height, rows }: NonNullable<PanelView['display']>): VNode {
  const runs = rows.flatMap((row, y) =>
    [...row.matchAll(/#+/g)].map(({ 0: { length }, index }) => `M${index} ${y}h${length}v1h-${length}z`),
  );
  return (
    <svg viewBox={`0 0 ${width} ${height}`} shape-rendering="crispEdges" role="img" aria-label="The panel's display">
      <path d={runs.join('')} />
    </svg>
  );
}

/** Down for as long as a finger or a key holds it, so that long and double presses work as on the real one. */
function PushButton({ name, down, onHold }: { name: string; down: boolean; onHold: (down: boolean) => void }): VNode {
  const isHeld = useRef(false);
  const hold = (held: boolean): void => {
    if (held !== isHeld.current) onHold(held);
    isHeld.current = held;
  };
  return (
    <button
      type="button"
      class="button"
      aria-pressed={down}
      onPointerDown={() => hold(true)}
      onPointerUp={() => hold(false)}
      onPointerLeave={() => hold(false)}
      onKeyDown={({ key }) => [' ', 'Enter'].includes(key) && hold(true)}
      onKeyUp={() => hold(false)}
      onBlur={() => hold(false)}
      onContextMenu={(event) => event.preventDefault()}
    >
      {name}
    </button>
  );
}

function Daylight({ initial }: { initial: number }): VNode {
  const [lux, setLux] = useState(initial);
  const change = (value: number): void => {
    setLux(value);
    void work({ lux: value });
  };
  return <Slider label="Light (lux)" value={lux} min={0} max={54_000} trackMax={2000} onChange={change} />;
}

/** Nothing, unless the settings simulate the panel. */
export function SimulatedPanel(): VNode | null {
  const panel = usePolled(() => request('GET /api/panel'), POLL_MS);
  if (!panel) return null;
  const { display, buttons, encoder, lux } = panel;
  return (
    <section class="panel stack" aria-label="Simulated panel">
      {!display && !encoder && lux === null && buttons.length === 0 && <p class="muted">Add parts below, and save.</p>}
      {display && <Display {...display} />}
      {encoder && (
        <div class="row">
          <Button icon="minus" label="Turn left" onClick={() => work({ turn: -1 })} />
          {encoder.down !== null && <PushButton name="Push" down={encoder.down} onHold={(push) => work({ push })} />}
          <Button icon="add" label="Turn right" onClick={() => work({ turn: 1 })} />
        </div>
      )}
      {buttons.length > 0 && (
        <div class="row">
          {buttons.map(({ name, down }) => (
            <PushButton key={name} name={name} down={down} onHold={(held) => work({ button: name, down: held })} />
          ))}
        </div>
      )}
      {lux !== null && <Daylight initial={lux} />}
    </section>
  );
}
