/** What a script is told: its `config` values and the system variables. */
import { blue, green, red } from '../../core/color.ts';
import type { GeneratorContext, Time, VarValue } from '../../core/effect.ts';
import type { Paint } from '../../core/paint.ts';
import type { Sound, Trigger } from '../../core/sound.ts';
import type { Config } from '../../script/program.ts';
import type { Machine } from '../../script/run/machine.ts';

export interface ScriptOptions {
  readonly config: Readonly<Record<string, number>> | readonly number[];
  readonly color: string;
  readonly trigger: Trigger;
  readonly levels: boolean;
  readonly autoGain: boolean;
}

/** Switches count as 1 and 0. Text that is no number is for other generators, and is passed over. */
function numberOf(value: VarValue | undefined): number | undefined {
  if (value === undefined || (typeof value === 'string' && value.trim() === '')) return undefined;
  const number = Number(typeof value === 'string' ? value.replace(',', '.') : value);
  return Number.isFinite(number) ? number : undefined;
}

export class Inputs {
  readonly #options: ScriptOptions;
  readonly #context: GeneratorContext;
  readonly #paint: Paint;
  readonly #named: ReadonlyMap<string, number>;
  #sound: Sound | undefined;

  constructor(options: ScriptOptions, context: GeneratorContext) {
    this.#options = options;
    this.#context = context;
    this.#paint = context.paint(options.color);
    const named = Array.isArray(options.config) ? [] : Object.entries(options.config);
    this.#named = new Map(named.map(([name, value]) => [name.toLowerCase(), value]));
  }

  /** The value for each `config` line: that of `vars`, or else the scene's, or else the script's own. */
  configValues(configs: readonly Config[]): number[] {
    const { config } = this.#options;
    return configs.map(
      ({ name, value }, index) =>
        numberOf(this.#context.vars.values.get(name)) ??
        (Array.isArray(config) ? config[index] : this.#named.get(name)) ??
        value,
    );
  }

  /** The names to which the scene gives a value in vain. */
  strayNames(configs: readonly Config[]): string[] {
    return [...this.#named.keys()].filter((name) => !configs.some((config) => config.name === name));
  }

  /** These keep a value that the script assigns. */
  setOnce(machine: Machine): void {
    const { picture, host, lifetime } = this.#context;
    const { trigger, levels } = this.#options;
    const { variables } = machine.plan;
    machine.set('matrix_x', picture.width);
    machine.set('matrix_y', picture.height);
    machine.set('pi', Math.PI);
    const needsLevels = levels && (variables.has('audio_rms_left') || variables.has('audio_rms_right'));
    if (needsLevels || (trigger.enabled && variables.has('audio_trigger'))) this.#sound ??= host.sound.listen(lifetime);
  }

  setForFrame(machine: Machine, time: Time): void {
    const color = this.#paint.at(time);
    machine.set('pixelstep', this.#context.pixelStep);
    machine.set('autocolor_red', red(color));
    machine.set('autocolor_green', green(color));
    machine.set('autocolor_blue', blue(color));
    machine.set('audio_trigger', this.#sound?.triggered(this.#options.trigger) ? 1 : 0);
    machine.set('audio_rms_left', this.#percent('left'));
    machine.set('audio_rms_right', this.#percent('right'));
  }

  #percent(channel: 'left' | 'right'): number {
    const { levels, autoGain } = this.#options;
    return levels && this.#sound ? Math.round(100 * this.#sound.rms(channel, autoGain)) : 0;
  }
}
