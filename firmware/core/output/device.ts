import type { Clock } from '../clock.ts';
import type { DeviceSpec, DeviceState, Driver, Pace, Run } from '../driver.ts';
import { applyPatch, type PatchTable } from '../patch/table.ts';
import type { Picture, Size } from '../picture.ts';
import { SLACK } from '../time.ts';
import { Feed } from './feed.ts';
import { Levels } from './levels.ts';
import { type LevelSettings, levelParams, powerParams } from './params.ts';
import { Power } from './power.ts';

/** What all devices of a box share. */
export interface Surroundings<Hardware> {
  readonly hardware: Hardware;
  readonly clock: Clock;
  readonly boxId: string;
}

/** A device as the show has it. */
export interface DevicePlan<Hardware> {
  readonly driver: Driver<Hardware>;
  readonly spec: DeviceSpec;
  readonly table: PatchTable;
  readonly matrix: Size & { readonly fps: number };
  readonly warnings: readonly string[];
}

const runOf = ({ channels, channelsPerPixel, pixelShift }: Run): Run => ({ channels, channelsPerPixel, pixelShift });

/** All that the encoder and the link depend on. While it stays the same, the link stays open through an edit. */
export function linkKeyOf<Hardware>({ driver, spec, table, matrix }: DevicePlan<Hardware>): string {
  const params = Object.entries(spec).filter(([key]) => key !== 'id' && !(key in levelParams || key in powerParams));
  const size = driver.wholePicture ? matrix.width : 0;
  return JSON.stringify([params, runOf(table), size]);
}

/** One device's way from the picture to its feed: patch, levels, power limit and frame rate cap. */
export class Device<Hardware> {
  readonly #channels: Uint8Array;
  readonly #pace: Pace | undefined;
  readonly #createFeed: (free: Promise<unknown>) => Feed;
  #plan!: DevicePlan<Hardware>;
  #settings!: LevelSettings;
  #levels: Levels | undefined;
  #power!: Power;
  #feed: Feed | undefined;
  #lastTick = -1;
  #isLoaded = false;

  constructor(plan: DevicePlan<Hardware>, { hardware, clock, boxId }: Surroundings<Hardware>) {
    const { driver, spec, table, matrix } = plan;
    const run = runOf(table);
    const channels = new Uint8Array(run.channels);
    const encoder = driver.encoder(spec, { run, channels, matrix, boxId });
    const { packets } = encoder;
    this.#channels = channels;
    this.#pace = run.channels > 0 ? driver.pace?.(spec, packets) : undefined;
    const open = (lost: (error: Error) => void) => driver.open(spec, { hardware, clock, run, matrix, packets, lost });
    this.#createFeed = (free) => new Feed({ clock, channels, encoder, frameMs: this.#pace?.frameMs ?? 0, open }, free);
    this.follow(plan);
  }

  /** Takes an edit with the same link key. */
  follow(plan: DevicePlan<Hardware>): void {
    this.#plan = plan;
    this.#settings = plan.spec as DeviceSpec & LevelSettings;
    this.#levels = Levels.for(this.#settings, plan.table);
    this.#power = new Power(this.#settings, plan.table);
  }

  /** Opens the link once `free` resolves. A device without channels has nothing to send. */
  start(free: Promise<unknown>): void {
    if (this.#channels.length > 0) this.#feed ??= this.#createFeed(free);
  }

  load(picture: Picture, seconds: number): void {
    const { maxFps } = this.#settings;
    const tick = maxFps ? Math.floor(seconds * maxFps + SLACK) : seconds;
    this.#isLoaded = this.#feed !== undefined && tick !== this.#lastTick;
    this.#lastTick = tick;
    if (!this.#isLoaded) return;
    applyPatch(this.#plan.table, picture, this.#channels);
    this.#levels?.apply(this.#channels);
    this.#power.limit(this.#channels);
  }

  send(): void {
    if (this.#isLoaded) this.#feed?.send();
  }

  /** Sends black and closes the link. The device is not used again. */
  async stop(): Promise<void> {
    await this.#feed?.close();
  }

  state(): DeviceState {
    const { spec, driver } = this.#plan;
    return {
      id: spec.id,
      ...(this.#feed?.state() ?? { status: 'off', error: null, fps: 0 }),
      reachableFps: this.#reachableFps() ?? null,
      amps: driver.wholePicture ? null : this.#power.amps(this.#channels),
      limited: this.#power.isLimiting,
      warnings: this.warnings(),
    };
  }

  warnings(): string[] {
    const wantedFps = Math.min(this.#plan.matrix.fps, this.#settings.maxFps ?? Number.POSITIVE_INFINITY);
    const reachableFps = this.#reachableFps() ?? wantedFps;
    const slow = `its line carries only ${reachableFps} of ${wantedFps} frames a second; ${this.#pace?.remedy}`;
    return [
      ...this.#plan.warnings,
      ...this.#power.warnings,
      ...(reachableFps < wantedFps ? [slow] : []),
      ...(this.#feed?.warnings ?? []),
    ];
  }

  #reachableFps(): number | undefined {
    return this.#pace && Math.floor(10_000 / this.#pace.frameMs) / 10;
  }
}
