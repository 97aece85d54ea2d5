/** The master section. None of it is stored in a scene. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Select } from '../form/inputs.tsx';
import { Slider } from '../form/number-inputs.tsx';
import { command, steer } from '../link/commands.ts';
import { state } from '../link/store.ts';
import { Button } from '../ui/button.tsx';
import { remembered } from '../ui/remembered.ts';
import { FaderStops } from './fader-stops.tsx';
import { MIX_HELP, MIX_OPTIONS } from './mix-modes.ts';

/** After a move, the box's reports of earlier positions are ignored for this long, or the knob would jump back. */
const HOLD_MS = 700;

const LEVEL = { min: 0, max: 255, whole: true };

const strobeSpeed = remembered<number>('strobe', 40);

type FaderKey = 'brightness' | 'gamma' | 'strobe' | 'crossfader' | 'sceneFade';

function useFader(key: FaderKey): { value: number; onChange(value: number): void } {
  const [held, hold] = useState<number>();
  useEffect(() => {
    const timer = setTimeout(() => hold(undefined), HOLD_MS);
    return () => clearTimeout(timer);
  }, [held]);
  return {
    value: held ?? state.value[key],
    onChange(value) {
      hold(value);
      steer({ [key]: value });
    },
  };
}

export function Brightness(): VNode {
  const help = 'Dims the whole wall. A double click on the label sets 0.';
  return <Slider label="Brightness" help={help} {...LEVEL} home={0} {...useFader('brightness')} />;
}

export function Gamma(): VNode {
  const help = 'Above 1 lifts the dim colours; below 1 deepens them.';
  return <Slider label="Gamma" help={help} min={0.01} max={5} home={1} {...useFader('gamma')} />;
}

export function SceneFade(): VNode {
  const help = 'How long the last picture takes to fade when you start a scene.';
  return (
    <Slider label="Scene fade (s)" help={help} min={0} max={3600} trackMax={10} step={0.1} {...useFader('sceneFade')} />
  );
}

export function Strobe(): VNode {
  const { value, onChange } = useFader('strobe');
  const speed = value || strobeSpeed.value;
  const setSpeed = (to: number): void => {
    strobeSpeed.value = to;
    if (value > 0) onChange(to);
  };
  const toggle = (): void => {
    strobeSpeed.value = speed;
    onChange(value > 0 ? 0 : speed);
  };
  return (
    <div class="strobe wide">
      <Slider label="Strobe pause" help="From fast to slow." {...LEVEL} min={1} value={speed} onChange={setSpeed} />
      <Button icon="strobe" pressed={value > 0} onClick={toggle}>
        Strobe
      </Button>
    </div>
  );
}

export function Crossfader(): VNode {
  const { mix } = state.value;
  const help = 'Between the two sides of the scene. The buttons move it smoothly.';
  return (
    <>
      <div class="wide">
        <Slider label="Crossfader" help={help} {...LEVEL} {...useFader('crossfader')} />
      </div>
      <FaderStops verb="Fade" onMove={(crossfader) => command({ crossfader, autofade: true })} />
      <Select
        label="Mix"
        help={MIX_HELP[mix]}
        value={mix}
        options={MIX_OPTIONS}
        onChange={(mode) => command({ mix: mode })}
      />
    </>
  );
}
