import type { Generator, GeneratorContext, Time } from '../../core/effect.ts';
import { JINX_FPS } from '../../core/time.ts';
import type { Look, Source } from '../../media/footage/clip.ts';
import { Reel } from '../../media/footage/reel.ts';

/** The pause before another try doubles from the first to the longest. */
const RETRY_SECONDS = { first: 0.25, longest: 4 };

/** The clip's own pace at the usual speed of 25, and faster or slower with it. */
export const bySpeed = (time: Time): number => time.step / JINX_FPS;
export const byClock = (time: Time): number => time.seconds;

export interface Screening {
  readonly look: Look;
  readonly clock: (time: Time) => number;
  open(): Promise<Source>;
  /** The clip starts again when this file changes. */
  readonly watch?: string;
}

/** Draws black, and says what the user has yet to choose. */
export function nothingChosen(what: string, context: GeneratorContext): Generator {
  context.warn(`no ${what} is chosen`);
  return { draw() {} };
}

/** The generator that shows one clip, and brings it back after a fault. */
export function project({ look, clock, open, watch }: Screening, context: GeneratorContext): Generator {
  const { picture, lifetime, host } = context;
  let reel = new Reel(open(), look, lifetime);
  let pauseSeconds = RETRY_SECONDS.first;
  let retrySeconds: number | undefined;

  function restart(): void {
    reel.close();
    reel = new Reel(open(), look, lifetime);
    retrySeconds = undefined;
  }

  function retry(seconds: number): void {
    retrySeconds ??= seconds + pauseSeconds;
    if (seconds < retrySeconds) return;
    pauseSeconds = Math.min(RETRY_SECONDS.longest, pauseSeconds * 2);
    restart();
  }

  if (watch && host.live) host.files.watch(watch, lifetime, restart);
  return {
    prepare: (time) => reel.ready(clock(time)),
    draw(time) {
      const frame = reel.frameAt(clock(time));
      const { fault } = reel;
      context.warn(reel.note);
      if (fault) {
        context.fail(fault.cause);
        if (host.live && !fault.isLasting) retry(time.seconds);
      } else if (frame) {
        picture.pixels.set(frame);
        context.fail(undefined);
        pauseSeconds = RETRY_SECONDS.first;
      }
    },
  };
}

/** `project` for a file that the show names. */
export function projectFile(
  name: string,
  screening: Pick<Screening, 'look' | 'clock'> & { source(path: string): Source },
  context: GeneratorContext,
): Generator {
  if (name === '') return nothingChosen('file', context);
  const open = async (): Promise<Source> => screening.source(await context.host.files.find(name));
  return project({ ...screening, open, watch: name }, context);
}
