import type { VNode } from 'preact';
import type { ChaseStep, CrossfadeStep, RandomStep, SceneStep } from '../../../firmware/core/show.ts';
import { Select, Switch } from '../form/inputs.tsx';
import { NumberInput, Slider } from '../form/number-inputs.tsx';
import { show } from '../link/store.ts';
import { MIX_OPTIONS } from '../show/mix-modes.ts';
import { asKind, kindOf, STEP_KINDS } from './steps.ts';

const LONGEST_STEP_SECONDS = 30 * 86_400;
const LEVEL = { min: 0, max: 255, whole: true };

const SIDE_OPTIONS = [
  { value: undefined, label: 'Whole picture' },
  { value: 'left', label: 'Left of the crossfader' },
  { value: 'right', label: 'Right of the crossfader' },
] as const;

interface Editing<Step> {
  readonly step: Step;
  readonly onChange: (step: ChaseStep) => void;
}

function SceneFields({ step, onChange }: Editing<SceneStep | RandomStep>): VNode {
  const options = show.value.scenes.map(({ name }) => ({ value: name, label: name }));
  return (
    <>
      {'scene' in step && (
        <Select label="Scene" value={step.scene} options={options} onChange={(scene) => onChange({ ...step, scene })} />
      )}
      <Select label="Side" value={step.side} options={SIDE_OPTIONS} onChange={(side) => onChange({ ...step, side })} />
      <NumberInput
        label="Fade (s)"
        help="How long the last picture takes to fade."
        min={0}
        max={3600}
        value={step.fade}
        onChange={(fade) => onChange({ ...step, fade })}
      />
    </>
  );
}

function CrossfadeFields({ step, onChange }: Editing<CrossfadeStep>): VNode {
  return (
    <>
      <Slider
        label="Crossfader"
        help="0 is left and 255 is right."
        {...LEVEL}
        value={step.crossfader}
        onChange={(crossfader) => onChange({ ...step, crossfader })}
      />
      <Switch
        label="Autofade"
        help="Moves there smoothly instead of jumping."
        value={step.autofade}
        onChange={(autofade) => onChange({ ...step, autofade })}
      />
      <Select
        label="Mix"
        value={step.mix}
        options={[{ value: undefined, label: 'As it is' }, ...MIX_OPTIONS]}
        onChange={(mix) => onChange({ ...step, mix })}
      />
    </>
  );
}

export function StepFields({ step, onChange }: Editing<ChaseStep>): VNode {
  const firstScene = show.value.scenes[0]?.name;
  return (
    <div class="fields">
      <Select
        label="Type"
        value={kindOf(step)}
        options={STEP_KINDS.filter(({ value }) => value !== 'scene' || firstScene)}
        onChange={(kind) => onChange(asKind(step, kind, firstScene ?? ''))}
      />
      {'fade' in step && <SceneFields step={step} onChange={onChange} />}
      {'crossfader' in step && <CrossfadeFields step={step} onChange={onChange} />}
      {'strobe' in step && (
        <Slider
          label="Strobe"
          help="0 is off, then from fast to slow. It stays on until another step ends it."
          {...LEVEL}
          value={step.strobe}
          onChange={(strobe) => onChange({ ...step, strobe })}
        />
      )}
      <NumberInput
        label="Duration (s)"
        help="Until the next step. 0,5 and 0.5 both work."
        min={0}
        max={LONGEST_STEP_SECONDS}
        value={step.seconds}
        onChange={(seconds) => onChange({ ...step, seconds })}
      />
    </div>
  );
}
