import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Region } from '../../../firmware/core/picture.ts';
import { AreaFields } from '../form/area-fields.tsx';
import { Switch } from '../form/inputs.tsx';
import { steer } from '../link/commands.ts';
import { show } from '../link/store.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/parts.tsx';
import { remembered } from '../ui/remembered.ts';
import { count } from '../ui/words.ts';
import { patchableDevices } from './device-select.tsx';
import { changePatch } from './history.ts';
import { withoutArea } from './patch-edits.ts';
import { assignmentOf, PixelDialog, PRIMARIES } from './pixel-dialog.tsx';
import { areaOf, inside, type Point, type Selection, selectionOf } from './selection.ts';

const lightsPixel = remembered<boolean>('patch.light', true);

/** The wall shows only this pixel for as long as this is drawn. */
function Spotlight({ x, y }: Point): null {
  useEffect(() => steer({ test: { pattern: 'pixel', x, y } }), [x, y]);
  useEffect(() => {
    const end = (): void => steer({ test: null });
    addEventListener('pagehide', end);
    return () => {
      removeEventListener('pagehide', end);
      end();
    };
  }, []);
  return null;
}

function describePixel(point: Point): string {
  const assignment = assignmentOf(point);
  if (!assignment) return 'Not patched.';
  const channels = assignment.channels.map((channel, i) => `${PRIMARIES[i]!.toLowerCase()} ${channel}`);
  return `${assignment.device}: ${channels.join(', ')}`;
}

interface Props {
  readonly selection: Selection;
  readonly onSelect: (selection: Selection | undefined) => void;
}

/** What is chosen in the grid. A finger cannot drag out an area there, so it can be typed here. */
export function SelectionCard({ selection, onSelect }: Props): VNode {
  const wall = show.value;
  const area = areaOf(selection, wall.matrix);
  const pixels = area.width * area.height;
  const [isPatching, setPatching] = useState(false);
  const close = <Button kind="plain" icon="close" label="Select nothing" onClick={() => onSelect(undefined)} />;
  return (
    <Card title={pixels === 1 ? `Pixel ${area.x}, ${area.y}` : count(pixels, 'pixel')} actions={close}>
      {pixels === 1 && <p role="status">{describePixel(area)}</p>}
      <AreaFields area={area} matrix={wall.matrix} onChange={(typed: Region) => onSelect(selectionOf(typed))} />
      <div class="segments">
        {pixels === 1 && (
          <Button disabled={patchableDevices().length === 0} onClick={() => setPatching(true)}>
            Set channels
          </Button>
        )}
        <Button
          disabled={pixels === 1 && !assignmentOf(area)}
          onClick={() => changePatch(wall, withoutArea(wall, area))}
        >
          Unpatch
        </Button>
      </div>
      <Switch
        label="Light it on the wall"
        help="All other pixels go dark meanwhile."
        value={lightsPixel.value}
        onChange={(isOn) => (lightsPixel.value = isOn)}
      />
      {lightsPixel.value && <Spotlight {...inside(selection.to, wall.matrix)} />}
      {isPatching && <PixelDialog x={area.x} y={area.y} onClose={() => setPatching(false)} />}
    </Card>
  );
}
