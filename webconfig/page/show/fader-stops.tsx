import type { VNode } from 'preact';
import { Button } from '../ui/button.tsx';

const STOPS = [
  ['Left', 0],
  ['Middle', 128],
  ['Right', 255],
] as const;

/** The three buttons that send a mixer's fader to either end or to the middle. */
export function FaderStops({ verb, onMove }: { verb: string; onMove: (fader: number) => unknown }): VNode {
  return (
    <div class="segments">
      {STOPS.map(([name, fader]) => (
        <Button key={name} label={`${verb} to the ${name.toLowerCase()}`} onClick={() => onMove(fader)}>
          {name}
        </Button>
      ))}
    </div>
  );
}
