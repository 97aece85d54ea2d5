import type { Command } from '../core/command.ts';
import { Refusal } from '../core/errors.ts';
import type { Picture } from '../core/picture.ts';
import { Player, type PlayerOptions } from '../core/player.ts';
import type { Show } from '../core/show.ts';

export interface Take extends PlayerOptions {
  /** Chooses what plays. */
  readonly command: Command;
  readonly frames: number;
  /** Comes before each frame, with its time. */
  advance?(seconds: number): void;
  /** Hears each note of a generator once. */
  warn?(note: string): void;
}

/**
 * The frames of a show, as fast as they can be made and with no device. Each picture is valid until the next.
 * A generator that fails draws black, as on the wall; a `Refusal` with the causes then follows the last frame.
 */
export async function* renderFrames(show: Show, take: Take): AsyncGenerator<Picture> {
  const player = new Player(show, take);
  const failures = new Set<string>();
  const warnings = new Set<string>();
  try {
    player.command(take.command);
    for (let frame = 0; frame < take.frames; frame++) {
      const seconds = frame / show.matrix.fps;
      take.advance?.(seconds);
      await player.prepare(seconds);
      yield player.render(seconds);
      for (const failure of player.failures()) failures.add(failure);
      for (const warning of player.warnings()) {
        if (!warnings.has(warning)) take.warn?.(warning);
        warnings.add(warning);
      }
    }
  } finally {
    player.dispose();
  }
  if (failures.size > 0) throw new Refusal([...failures]);
}
