import type { Catalog, Vars } from '../effect.ts';
import type { Heap } from '../heap.ts';
import type { Host } from '../host.ts';
import type { Picture } from '../picture.ts';
import type { Random } from '../random.ts';
import type { Matrix } from '../show.ts';

/** What all generators and mixers on one matrix share. */
export interface Studio {
  readonly matrix: Pick<Matrix, 'width' | 'height' | 'pixelStep'>;
  readonly heap: Heap;
  /** Never drawn on. */
  readonly black: Picture;
  readonly catalog: Catalog;
  readonly host: Host;
  readonly vars: Vars;
  readonly random: Random;
  /** The time between two frames. An edit of the show can change it. */
  frameSeconds(): number;
}
