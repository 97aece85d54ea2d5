import type { DeviceSpec, DeviceState, Driver } from '../driver.ts';
import type { Outputs } from '../outputs.ts';
import type { Wall } from '../patch/layout.ts';
import type { Picture } from '../picture.ts';
import { sameData } from '../same-data.ts';
import type { TestPattern } from '../test-pattern.ts';
import { Device, type DevicePlan, linkKeyOf, type Surroundings } from './device.ts';
import { TestPainter } from './painter.ts';
import { planDevices } from './plan.ts';

function sameWall(a: Wall, b: Wall): boolean {
  return (['matrix', 'devices', 'patch', 'patchedFor'] as const).every((key) => sameData(a[key], b[key]));
}

/** All devices of the show. An edit closes and opens only those whose link it changes. */
export class Devices<Hardware> implements Outputs {
  readonly #driverFor: (spec: DeviceSpec) => Driver<Hardware>;
  readonly #surroundings: Surroundings<Hardware>;
  readonly #stopping = new Set<Promise<void>>();
  #running: { readonly key: string; readonly id: string; readonly device: Device<Hardware> }[] = [];
  #wall: Wall | undefined;
  #enabled = false;
  #painter = new TestPainter([]);

  constructor(driverFor: (spec: DeviceSpec) => Driver<Hardware>, surroundings: Surroundings<Hardware>) {
    this.#driverFor = driverFor;
    this.#surroundings = surroundings;
  }

  configure(wall: Wall, enabled: boolean): void {
    if (this.#wall && enabled === this.#enabled && sameWall(this.#wall, wall)) return;
    const plans = planDevices(wall, this.#driverFor);
    if (enabled !== this.#enabled) this.#follow([]);
    this.#follow(plans);
    this.#wall = wall;
    this.#enabled = enabled;
    this.#painter = new TestPainter(plans);
    const free = Promise.all(this.#stopping);
    if (enabled) for (const { device } of this.#running) device.start(free);
  }

  drawTest(pattern: TestPattern, picture: Picture, seconds: number): void {
    this.#painter.draw(pattern, picture, seconds);
  }

  load(picture: Picture, seconds: number): void {
    for (const { device } of this.#running) device.load(picture, seconds);
  }

  send(): void {
    for (const { device } of this.#running) device.send();
  }

  devices(): DeviceState[] {
    return this.#running.map(({ device }) => device.state());
  }

  problems(): string[] {
    return this.#running.flatMap(({ id, device }) => device.warnings().map((warning) => `${id}: ${warning}`));
  }

  async close(): Promise<void> {
    this.#follow([]);
    await Promise.all(this.#stopping);
  }

  #follow(plans: readonly DevicePlan<Hardware>[]): void {
    const spare = new Map<string, Device<Hardware>[]>();
    for (const { key, device } of this.#running) spare.set(key, [...(spare.get(key) ?? []), device]);
    this.#running = plans.map((plan) => {
      const key = linkKeyOf(plan);
      const kept = spare.get(key)?.shift();
      kept?.follow(plan);
      return { key, id: plan.spec.id, device: kept ?? new Device(plan, this.#surroundings) };
    });
    for (const device of [...spare.values()].flat()) {
      const stopped = device.stop().then(() => void this.#stopping.delete(stopped));
      this.#stopping.add(stopped);
    }
  }
}
