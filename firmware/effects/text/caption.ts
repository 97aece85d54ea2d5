import type { GeneratorContext } from '../../core/effect.ts';
import { messageOf } from '../../core/errors.ts';
import { type ChosenFont, chooseFont, noteOf, watchFont } from '../../media/text/fonts.ts';
import { CAPITALS_PER_EM, type Mask, type TextRequest } from '../../media/text/protocol.ts';
import { type FILE_LINES, readTextFile } from '../../media/text/text-file.ts';
import { typeset } from '../../media/text/typesetter.ts';
import { fillIn } from './placeholders.ts';

const RETRY_MS = 60_000;

export interface CaptionParams extends Pick<TextRequest, 'text' | 'em' | 'bold' | 'italic' | 'smooth' | 'align'> {
  readonly font: string;
  readonly file: string;
  readonly fileLines: (typeof FILE_LINES)[number];
  readonly countdown: string;
}

/** The pixels of a text that follows the clock, the variables and its file. The old ones stay until new ones are ready. */
export class Caption {
  mask: Mask | undefined;
  readonly #params: CaptionParams;
  readonly #context: GeneratorContext;
  // Each is dropped when its file changes. As a promise, a failure is kept too, and not met again each second.
  #template: Promise<string> | undefined;
  #font: Promise<ChosenFont> | undefined;
  #drawn: { text: string; chosen: ChosenFont; mask: Promise<Mask> } | undefined;
  #second = 0;
  #varsVersion = -1;
  #isStale = false;
  #work: Promise<void> | undefined;
  #retry: NodeJS.Timeout | undefined;

  constructor(params: CaptionParams, context: GeneratorContext) {
    this.#params = params;
    this.#context = context;
    const { host, lifetime } = context;
    if (params.file) {
      host.files.watch(params.file, lifetime, () => {
        this.#template = undefined;
        this.#refresh();
      });
    }
    watchFont(params.font, host.files, lifetime, () => {
      this.#font = undefined;
      this.#refresh();
    });
    void this.update();
  }

  /** Starts on whatever has changed. Resolves when `mask` is up to date. */
  update(): Promise<void> | undefined {
    const { host, vars } = this.#context;
    const second = Math.floor(host.epochMs() / 1000);
    if (second !== this.#second || vars.version !== this.#varsVersion) {
      this.#second = second;
      this.#varsVersion = vars.version;
      this.#refresh();
    }
    return this.#work;
  }

  #refresh(): void {
    this.#isStale = true;
    this.#work ??= this.#catchUp();
  }

  /** Of all the changes that come while one is being drawn, only the last is drawn next. */
  async #catchUp(): Promise<void> {
    while (this.#isStale) {
      this.#isStale = false;
      await this.#draw().catch((error) => this.#fail(error));
    }
    this.#work = undefined;
  }

  /** The cause may pass with no change to any file, as a lack of memory does, so all is tried afresh after a while. */
  #fail(error: unknown): void {
    this.#context.fail(messageOf(error));
    this.#retry ??= setTimeout(() => {
      this.#retry = this.#template = this.#font = this.#drawn = undefined;
      if (!this.#context.lifetime.aborted) this.#refresh();
    }, RETRY_MS).unref();
  }

  async #draw(): Promise<void> {
    const { picture, host, vars, lifetime, warn, fail } = this.#context;
    const { file, fileLines, countdown, bold, italic, smooth, align } = this.#params;
    this.#template ??= file ? readTextFile(file, fileLines, host.files) : Promise.resolve(this.#params.text);
    this.#font ??= chooseFont(this.#params.font, picture.height, host.files);
    const [template, chosen] = await Promise.all([this.#template, this.#font]);
    const text = fillIn(template, { nowMs: host.epochMs(), countdown, vars: vars.values });
    if (text !== this.#drawn?.text || chosen !== this.#drawn.chosen) {
      const { font } = chosen;
      // The pixel font is there to be read on few rows, so its capitals are never cut off.
      const em = Math.min(this.#params.em, font === 'Pixel' ? picture.height / CAPITALS_PER_EM : Infinity);
      this.#drawn = { text, chosen, mask: typeset({ text, font, em, bold, italic, smooth, align }, lifetime) };
    }
    this.mask = await this.#drawn.mask;
    warn(noteOf(this.mask.missing, chosen.note));
    fail(undefined);
  }
}
