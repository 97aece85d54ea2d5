import * as z from 'zod';
import type { Files } from '../core/host.ts';
import type { FileKind } from '../core/params.ts';
import { generatorsOf, type Show } from '../core/show.ts';
import { catalog } from '../effects/index.ts';

export interface NeededFile {
  readonly name: string;
  readonly kind: FileKind;
  /** The scenes that use it. */
  readonly scenes: string[];
}

/** The files that the show's generators name. */
export function neededFiles(show: Show): NeededFile[] {
  const needed = new Map<string, NeededFile>();
  for (const scene of show.scenes) {
    for (const generator of generatorsOf(scene.picture)) {
      for (const [key, schema] of Object.entries(catalog.effects.get(generator.effect)!.params)) {
        const form = z.globalRegistry.get(schema);
        const name = generator[key];
        if (form?.widget !== 'file' || typeof name !== 'string' || name === '') continue;
        const file = needed.get(name) ?? { name, kind: form.kind as FileKind, scenes: [] };
        if (file.scenes.at(-1) !== scene.name) file.scenes.push(scene.name);
        needed.set(name, file);
      }
    }
  }
  return [...needed.values()];
}

export async function missingFiles(show: Show, files: Files): Promise<NeededFile[]> {
  const missing: NeededFile[] = [];
  for (const file of neededFiles(show)) await files.find(file.name).catch(() => missing.push(file));
  return missing;
}

export function describeMissing({ name, scenes }: NeededFile): string {
  const others = scenes.length > 1 ? ` and ${scenes.length - 1} more` : '';
  return `The file ${name} is missing; the scene "${scenes[0]}"${others} cannot play whole without it`;
}
