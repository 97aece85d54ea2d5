import { mix } from '../mixer.ts';
import { Picture } from '../picture.ts';
import { type GeneratorSpec, isMixer, type MixerSpec, type PictureSpec } from '../show.ts';
import { GeneratorNode, signatureOf } from './generator-node.ts';
import type { Studio } from './studio.ts';

export const NOTHING: GeneratorSpec = { effect: 'none', speed: 25, invert: false };

interface Node {
  /** Drawing twice for the same time gives the same picture. */
  render(seconds: number): Picture;
}

/** A running picture: mixers, with generators as leaves. */
export class Tree {
  #generators: GeneratorNode[] = [];
  /** By the way from the root, such as `ab`. */
  readonly #nodes = new Map<string, Node>();
  readonly #root: Node;
  readonly #lifetime = new AbortController();

  /** Generators of `donor` that this picture has too are taken over, so that an edit does not restart them. */
  constructor(spec: PictureSpec, studio: Studio, donor?: Tree) {
    const build = (part: PictureSpec, path: string): Node => {
      const node = isMixer(part)
        ? this.#mixer(part, build(part.a, `${path}a`), build(part.b, `${path}b`), studio)
        : this.#generator(part, studio, donor);
      this.#nodes.set(path, node);
      return node;
    };
    this.#root = build(spec, '');
  }

  get generators(): readonly GeneratorNode[] {
    return this.#generators;
  }

  render(seconds: number): Picture {
    return this.#root.render(seconds);
  }

  renderPart(path: string, seconds: number): Picture | undefined {
    return this.#nodes.get(path)?.render(seconds);
  }

  dispose(): void {
    for (const generator of this.#generators) generator.dispose();
    this.#lifetime.abort();
  }

  #mixer(spec: MixerSpec, a: Node, b: Node, studio: Studio): Node {
    const out = new Picture(studio.heap, studio.matrix, this.#lifetime.signal);
    return {
      render(seconds) {
        mix(spec.mix, out, a.render(seconds), b.render(seconds), spec.fader);
        return out;
      },
    };
  }

  #generator(spec: GeneratorSpec, studio: Studio, donor: Tree | undefined): Node {
    if (spec.effect === NOTHING.effect && !spec.invert) return { render: () => studio.black };
    const kept = donor ? donor.#giveUp(spec) : undefined;
    const node = kept ?? new GeneratorNode(spec, studio.catalog.effects.get(spec.effect)!, studio);
    this.#generators.push(node);
    return node;
  }

  #giveUp(spec: GeneratorSpec): GeneratorNode | undefined {
    const signature = signatureOf(spec);
    const node = this.#generators.find((generator) => generator.signature === signature);
    this.#generators = this.#generators.filter((generator) => generator !== node);
    node?.retune(spec);
    return node;
  }
}
