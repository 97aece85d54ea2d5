import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Region, Size } from '../../../firmware/core/picture.ts';
import type { NamedRegion } from '../../../firmware/core/show.ts';
import { AreaFields } from '../form/area-fields.tsx';
import { Select, TextInput } from '../form/inputs.tsx';
import { withItem } from '../link/named-lists.ts';
import { editShow } from '../link/show-edits.ts';
import { show } from '../link/store.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';

const KEYS = ['x', 'y', 'width', 'height'] as const;

function halvesOf({ width, height }: Size): NamedRegion[] {
  const [across, down] = [width >> 1, height >> 1];
  return [
    { name: 'Left half', x: 0, y: 0, width: across, height },
    { name: 'Right half', x: across, y: 0, width: width - across, height },
    { name: 'Top half', x: 0, y: 0, width, height: down },
    { name: 'Bottom half', x: 0, y: down, width, height: height - down },
  ].filter((half) => half.width > 0 && half.height > 0);
}

function KeepDialog({ region, onClose }: { region: Region; onClose: () => void }): VNode {
  const [name, setName] = useState('');
  const keep = (): Promise<void> =>
    editShow((latest) => ({ ...latest, regions: withItem(latest.regions, { name: name.trim(), ...region }) }));
  return (
    <Dialog title="Keep this region" action="Keep" onSubmit={keep} onClose={onClose}>
      <TextInput label="Name" help="Every generator will offer it." required value={name} onChange={setName} />
    </Dialog>
  );
}

interface Props {
  readonly region: Region | undefined;
  readonly onChange: (region: Region | undefined) => void;
}

/** Where on the matrix a generator draws. */
export function RegionFields({ region, onChange }: Props): VNode {
  const { matrix, regions } = show.value;
  const [isKeeping, setKeeping] = useState(false);
  const offered = [...regions, ...halvesOf(matrix)];
  const match = region && offered.find((other) => KEYS.every((key) => other[key] === region[key]));
  const own = { name: 'Custom', ...(region ?? { x: 0, y: 0, width: matrix.width, height: matrix.height }) };
  const options = [...offered, own].map((value) => ({ value, label: value.name }));
  const forget = (): Promise<void> =>
    editShow((latest) => ({ ...latest, regions: latest.regions.filter(({ name }) => name !== match?.name) }));
  return (
    <>
      <div class="item">
        <Select<NamedRegion | undefined>
          label="Region"
          help="The generator draws only here, as if this were the whole matrix."
          value={region && (match ?? own)}
          options={[{ value: undefined, label: 'Whole matrix' }, ...options]}
          onChange={(to) => onChange(to && { x: to.x, y: to.y, width: to.width, height: to.height })}
        />
        {match && regions.includes(match) ? (
          <Button label="Forget this region" onClick={forget}>
            Forget
          </Button>
        ) : (
          <Button label="Keep this region" disabled={!region} onClick={() => setKeeping(true)}>
            Keep
          </Button>
        )}
      </div>
      {region && <AreaFields area={region} matrix={matrix} onChange={onChange} />}
      {region && isKeeping && <KeepDialog region={region} onClose={() => setKeeping(false)} />}
    </>
  );
}

/** Marks a region on a preview. */
export function RegionOutline({ region }: { region: Region }): VNode {
  const { width, height } = show.value.matrix;
  const share = (part: number, whole: number): string => `${(100 * part) / whole}%`;
  const style = {
    left: share(region.x, width),
    top: share(region.y, height),
    width: share(Math.min(region.width, width - region.x), width),
    height: share(Math.min(region.height, height - region.y), height),
  };
  return <span class="region-outline" style={style} />;
}
