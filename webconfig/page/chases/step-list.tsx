import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { ChaseStep } from '../../../firmware/core/show.ts';
import { command } from '../link/commands.ts';
import { byName, moved } from '../link/named-lists.ts';
import { show, state } from '../link/store.ts';
import { Thumbnail } from '../preview/thumbnail.tsx';
import { Button } from '../ui/button.tsx';
import { Icon } from '../ui/icon.tsx';
import { OrderButtons } from '../ui/order-buttons.tsx';
import { StepFields } from './step-fields.tsx';
import { commandOf, describeStep } from './steps.ts';

const NONE = -1;

function StepPicture({ step }: { step: ChaseStep }): VNode {
  const scene = 'scene' in step && byName(show.value.scenes, step.scene);
  if (scene) return <Thumbnail scene={scene} />;
  return (
    <span class="thumbnail symbol">
      <Icon name={'strobe' in step ? 'strobe' : 'crossfader' in step ? 'swap' : 'help'} />
    </span>
  );
}

/** A chase is often the scenes in their order, so a new step has the timing of the last one and the scene after it. */
function stepAfter(last: ChaseStep | undefined): ChaseStep {
  const { scenes } = show.value;
  const model = last && 'scene' in last ? last : { scene: undefined, fade: 0, seconds: 5 };
  const next = scenes[(scenes.findIndex(({ name }) => name === model.scene) + 1) % scenes.length];
  return next ? { ...model, scene: next.name } : { random: true, fade: 0, seconds: 5 };
}

async function tryOut(step: ChaseStep): Promise<void> {
  const trial = commandOf(step, show.value.scenes, state.value.scene);
  if (!trial) throw new Error('This show has no scene to pick.');
  await command(trial);
}

interface Props {
  readonly steps: readonly ChaseStep[];
  readonly onChange: (steps: readonly ChaseStep[]) => void;
}

/** The steps of a chase. The chosen one is unfolded. */
export function StepList({ steps, onChange }: Props): VNode {
  const [chosen, setChosen] = useState(NONE);
  const list = useRef<HTMLOListElement>(null);
  const change = (changed: readonly ChaseStep[], index: number): void => {
    onChange(changed);
    setChosen(index);
  };
  // Folding a step away would drop a mistyped number without a word.
  const mayFold = (): boolean => [...list.current!.querySelectorAll('input')].every((input) => input.reportValidity());
  const add = (): void => {
    const at = steps[chosen] ? chosen + 1 : steps.length;
    if (mayFold()) change(steps.toSpliced(at, 0, stepAfter(steps[at - 1])), at);
  };
  return (
    <>
      <ol ref={list} class="steps" aria-label="Steps">
        {steps.map((step, index) => {
          const { title, detail } = describeStep(step);
          const isOpen = index === chosen;
          return (
            <li key={index} class={isOpen ? 'open' : ''}>
              <button
                type="button"
                class="step"
                aria-expanded={isOpen}
                onClick={() => mayFold() && setChosen(isOpen ? NONE : index)}
              >
                <span class="muted">{index + 1}</span>
                <StepPicture step={step} />
                <span class="caption">
                  <span class="clipped">{title}</span>
                  <small class="muted clipped">{detail}</small>
                </span>
              </button>
              {isOpen && (
                <div class="stack tight">
                  <StepFields step={step} onChange={(changed) => onChange(steps.with(index, changed))} />
                  <div class="heading">
                    <Button icon="play" onClick={() => tryOut(step)}>
                      Try it
                    </Button>
                    <span class="tools">
                      <OrderButtons
                        noun="step"
                        index={index}
                        length={steps.length}
                        onMove={(by) => change(moved(steps, index, by), index + by)}
                        onDelete={() => change(steps.toSpliced(index, 1), NONE)}
                      />
                    </span>
                  </div>
                </div>
              )}
            </li>
          );
        })}
      </ol>
      <Button icon="add" onClick={add}>
        Add a step
      </Button>
    </>
  );
}
