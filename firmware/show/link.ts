/** The checks that span the parts of a show: names, references and limits. */
import { Refusal } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import { countLeds } from '../core/patch/cable.ts';
import { layOut, type Wall } from '../core/patch/layout.ts';
import { type ChaseStep, nameKey, type Show } from '../core/show.ts';
import { driverOf } from './device-schema.ts';
import { nameGiver } from './name-giver.ts';
import type { ShowInput } from './schema.ts';

/** The name of each item, made up where it has none. Reports those that occur twice. */
function namesOf(
  given: readonly (string | undefined)[],
  pathOf: (i: number) => string,
  wish: (i: number) => string,
  faults: string[],
): string[] {
  const give = nameGiver(given.filter((name) => name !== undefined));
  const firstUse = new Map<string, number>();
  return given.map((name, i) => {
    if (name === undefined) return give(wish(i));
    const first = firstUse.get(nameKey(name));
    if (first === undefined) firstUse.set(nameKey(name), i);
    else faults.push(`${pathOf(i)}: "${name}" is already used by ${pathOf(first)}; expected a name of its own`);
    return name;
  });
}

/** Finds a name by itself in any letter case, or by its number from 1. */
function resolver(names: readonly string[]): (reference: string | number) => string | undefined {
  const byKey = new Map(names.map((name) => [nameKey(name), name]));
  return (reference) => (typeof reference === 'number' ? names[reference - 1] : byKey.get(nameKey(reference)));
}

function wallFaults(wall: Wall): string[] {
  const leds = wall.patch.reduce((sum, block) => sum + countLeds(block, wall.matrix), 0);
  const layouts = layOut(wall);
  const faults: string[] = [];
  let universes = 0;
  let channels = 0;
  wall.devices.forEach((device, i) => {
    const driver = driverOf(device.type)!;
    const layout = layouts.get(device.id)!;
    const fault = driver.fault?.(device, layout);
    if (fault) faults.push(`devices[${i}]: ${fault}`);
    universes += driver.universes?.(device, layout) ?? 0;
    channels += layout.channels;
  });
  if (universes > LIMITS.universes) {
    return [`devices: ${universes} universes are more than the limit of ${LIMITS.universes} universes`];
  }
  if (Math.max(leds, channels) > LIMITS.channels) {
    return [`patch: more channels than the limit of ${LIMITS.channels}, which fill ${LIMITS.universes} universes`];
  }
  return faults;
}

/** Gives everything a name, and makes each reference that exact name, so that reordering breaks nothing. */
export function linkShow(input: ShowInput): Show {
  const faults: string[] = [];
  const ids = namesOf(
    input.devices.map(({ id }) => id),
    (i) => `devices[${i}].id`,
    (i) => input.devices[i]!.type,
    faults,
  );
  const sceneNames = namesOf(
    input.scenes.map(({ name }) => name),
    (i) => `scenes[${i}].name`,
    (i) => `Scene ${i + 1}`,
    faults,
  );
  const chaseNames = namesOf(
    input.chases.map(({ name }) => name),
    (i) => `chases[${i}].name`,
    (i) => `Chase ${i + 1}`,
    faults,
  );
  const deviceOf = resolver(ids);
  const sceneOf = resolver(sceneNames);

  const patch = input.patch.map((block, i) => {
    const device = deviceOf(block.device ?? 1);
    if (!device)
      faults.push(
        `patch[${i}].device: there is no device ${JSON.stringify(block.device ?? 1)}; expected the id of one`,
      );
    return { device, ...block, ...(device && { device }) };
  });

  const chases = input.chases.map(({ loop, steps }, c) => ({
    name: chaseNames[c]!,
    loop,
    steps: steps.map((step, s): ChaseStep => {
      if (!('scene' in step)) return step;
      const scene = sceneOf(step.scene);
      if (!scene) {
        faults.push(
          `chases[${c}].steps[${s}].scene: there is no scene ${JSON.stringify(step.scene)}; a scene cannot be removed while the chase "${chaseNames[c]}" uses it`,
        );
      }
      return { ...step, scene: scene ?? '' };
    }),
  }));

  const devices = input.devices.map((device, i) => ({ id: ids[i]!, ...device }));
  const scenes = input.scenes.map(({ half, picture }, i) => ({ name: sceneNames[i]!, half, picture }));
  const show: Show = { ...input, devices, patch, scenes, chases };
  if (faults.length === 0) faults.push(...wallFaults(show));
  if (faults.length > 0) throw new Refusal(faults);
  return show;
}
