/** The controls of the chosen generator or mixer. */
import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { type GeneratorSpec, isMixer, type MixerSpec, type PictureSpec } from '../../../firmware/core/show.ts';
import type { JsonSchema } from '../../api.ts';
import { Form } from '../form/form.tsx';
import { Select } from '../form/inputs.tsx';
import { Slider } from '../form/number-inputs.tsx';
import { defaultsOf, withValue } from '../form/schema.ts';
import { declarations } from '../link/store.ts';
import { FaderStops } from '../show/fader-stops.tsx';
import { MIX_HELP, MIX_OPTIONS } from '../show/mix-modes.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/parts.tsx';
import { toast } from '../ui/toast.tsx';
import { changePicture } from './draft.ts';
import { titleOf } from './part-tree.tsx';
import { mixedWithEmpty, partAt, withoutPart, withPart } from './picture-tree.ts';
import { RegionFields } from './region-fields.tsx';

/** Not the system's clipboard, which a browser keeps from pages that come over plain HTTP. */
const copied = signal<PictureSpec>();

interface Editing<Part> {
  readonly part: Part;
  readonly onChange: (part: Part) => void;
}

/** The controls that every generator has. The speed is greyed out while a parameter that `setsPace` is set. */
function commonSchema(generator: JsonSchema, effect: JsonSchema, part: GeneratorSpec): JsonSchema {
  const hasOwnPace = Object.entries(effect.properties ?? {}).some(([key, { setsPace }]) => setsPace && part[key]);
  if (!hasOwnPace) return generator;
  const speed = { ...generator.properties!.speed, readOnly: true, description: 'The source sets its own pace.' };
  return { ...generator, properties: { ...generator.properties, speed } };
}

function GeneratorFields({ part, onChange }: Editing<GeneratorSpec>): VNode {
  const { effects, generator } = declarations.value;
  const effect = effects.find(({ id }) => id === part.effect)!;
  const switchTo = (chosen: typeof effect): void => {
    const { speed, invert, region } = part;
    onChange({ effect: chosen.id, ...defaultsOf(chosen.schema), speed, invert, ...(region && { region }) });
  };
  return (
    <>
      <Select
        label="Effect"
        help={effect.description}
        value={effect}
        options={effects.map((value) => ({ value, label: value.label }))}
        onChange={switchTo}
      />
      <Form key={effect.id} schema={effect.schema} value={part} onChange={onChange} />
      <hr />
      <Form
        schema={commonSchema(generator, effect.schema, part)}
        only={['speed', 'invert']}
        value={part}
        onChange={onChange}
      />
      <RegionFields region={part.region} onChange={(region) => onChange(withValue(part, 'region', region))} />
    </>
  );
}

function MixerFields({ part, onChange }: Editing<MixerSpec>): VNode {
  const move = (fader: number): void => onChange({ ...part, fader });
  return (
    <>
      <Select
        label="Mix"
        help={MIX_HELP[part.mix]}
        value={part.mix}
        options={MIX_OPTIONS}
        onChange={(mix) => onChange({ ...part, mix })}
      />
      <Slider label="Fader" min={0} max={255} whole home={128} value={part.fader} onChange={move} />
      <FaderStops verb="Move" onMove={move} />
      <Button icon="swap" onClick={() => onChange({ ...part, a: part.b, b: part.a })}>
        Swap left and right
      </Button>
    </>
  );
}

interface Props {
  readonly picture: PictureSpec;
  readonly path: string;
  readonly onChoose: (path: string) => void;
}

export function Inspector({ picture, path, onChoose }: Props): VNode {
  const part = partAt(picture, path)!;
  const replace = (changed: PictureSpec): void => changePicture(withPart(picture, path, changed));
  const copy = (): void => {
    copied.value = part;
    toast(`${titleOf(part)} is copied.`);
  };
  const remove = (): void => {
    changePicture(withoutPart(picture, path));
    onChoose(path.slice(0, -1));
  };
  const mix = (): void => {
    replace(mixedWithEmpty(part));
    onChoose(`${path}b`);
  };
  const actions = (
    <span class="tools">
      <Button kind="plain" icon="copy" label="Copy" onClick={copy} />
      <Button kind="plain" icon="paste" label="Paste" disabled={!copied.value} onClick={() => replace(copied.value!)} />
      <Button kind="plain" icon="delete" label="Remove this part" onClick={remove} />
    </span>
  );
  return (
    <Card title={isMixer(part) ? 'Mixer' : 'Generator'} actions={actions}>
      {isMixer(part) ? (
        <MixerFields key={path} part={part} onChange={replace} />
      ) : (
        <GeneratorFields key={path} part={part} onChange={replace} />
      )}
      <Button icon="add" onClick={mix}>
        Mix with another generator
      </Button>
    </Card>
  );
}
