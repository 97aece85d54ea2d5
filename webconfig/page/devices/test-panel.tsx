import type { VNode } from 'preact';
import type { TestPattern } from '../../../firmware/core/test-pattern.ts';
import { command } from '../link/commands.ts';
import { state } from '../link/store.ts';
import { Preview } from '../preview/preview.tsx';
import { Button } from '../ui/button.tsx';

interface Test {
  readonly label: string;
  readonly test: TestPattern;
  /** What a wall that is set up right shows. */
  readonly expected: string;
}

const solid = (label: string, color: string): Test => ({
  label,
  test: { pattern: 'solid', color },
  expected: `The whole wall is ${label.toLowerCase()}. If it is not, change the colour order.`,
});

const TESTS: readonly Test[] = [
  {
    label: 'Corners',
    test: { pattern: 'corners' },
    expected:
      'Top left is red and top right green, bottom left blue and bottom right white. A yellow line starts at red.',
  },
  { label: 'Walk', test: { pattern: 'walk' }, expected: 'One light moves just as it does in the preview.' },
  {
    label: 'Universes',
    test: { pattern: 'devices' },
    expected: 'Each device and universe has a colour of its own, and starts with a white pixel.',
  },
  solid('Red', '#ff0000'),
  solid('Green', '#00ff00'),
  solid('Blue', '#0000ff'),
];

/** Each button shows a test pattern in place of the show, and ends it when it is pressed again. */
export function TestPanel(): VNode {
  const now = state.value.test;
  const shown = TESTS.find(({ test }) => test.pattern === now?.pattern && test.color === now.color);
  return (
    <div class="stack tight">
      <Preview part="" label="Preview of the wall" />
      <div class="tests">
        {TESTS.map((one) => (
          <Button
            key={one.label}
            pressed={one === shown}
            onClick={() => command({ test: one === shown ? null : one.test })}
          >
            {one.label}
          </Button>
        ))}
      </div>
      <small class="help">{shown?.expected ?? 'A test pattern takes the place of the show until you end it.'}</small>
      {now && <Button onClick={() => command({ test: null })}>End the test</Button>}
    </div>
  );
}
