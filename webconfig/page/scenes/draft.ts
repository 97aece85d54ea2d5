/** The picture in the scene editor. It is whichever scene plays, until the first change makes a draft of it. */
import { computed, signal } from '@preact/signals';
import { LIMITS } from '../../../firmware/core/limits.ts';
import { generatorsOf, isMixer, type PictureSpec, type Scene, SIDES } from '../../../firmware/core/show.ts';
import { deleteScene, renameScene } from '../../../firmware/show/edits.ts';
import { command, steer } from '../link/commands.ts';
import { byName, withItem } from '../link/named-lists.ts';
import { checkUnchanged, editShow, isSame } from '../link/show-edits.ts';
import { show, stateOf } from '../link/store.ts';
import { toast } from '../ui/toast.tsx';
import { guardDraft } from '../ui/unsaved.ts';
import { EMPTY, mixedWithEmpty } from './picture-tree.ts';

interface Draft {
  /** The stored scene as it was when the editing began. */
  readonly origin?: Scene;
  readonly picture: PictureSpec;
}

const playing = { scene: stateOf('scene'), chase: stateOf('chase'), left: stateOf('left'), right: stateOf('right') };

const draft = signal<Draft>();

export const opened = computed((): Draft => {
  if (draft.value) return draft.value;
  const origin = byName(show.value.scenes, playing.scene.value);
  return { origin, picture: origin?.picture ?? EMPTY };
});

export const isChanged = computed(() => !isSame(opened.value.picture, opened.value.origin?.picture ?? EMPTY));

const mayDiscard = guardDraft(isChanged, 'scene');

/** Where the top of the picture lies on the way from the main mixer. `undefined` if the wall plays something else. */
export const placeOnStage = computed((): string | undefined => {
  const { origin, picture } = opened.value;
  if (draft.value ? playing.scene.value !== null || playing.chase.value !== null : !origin) return undefined;
  if (!draft.value && playing.right.value === origin?.name) return 'b';
  if (!draft.value && playing.left.value === origin?.name) return 'a';
  return isMixer(picture) && !origin?.half ? '' : 'a';
});

export function playDraft(): void {
  const { origin, picture } = opened.value;
  steer({ picture: origin?.half ? { ...mixedWithEmpty(picture), fader: 0 } : picture });
}

/** Starts all generators of the open picture from their beginning. */
export async function restart(): Promise<void> {
  const scene = opened.value.origin?.name;
  if (draft.value) {
    // A generator that stays the same would run on, so the stage is cleared first.
    if (await command({ picture: EMPTY })) playDraft();
  } else {
    await command({ scene, side: SIDES.find((side) => playing[side].value === scene), fade: 0 });
  }
}

export function changePicture(picture: PictureSpec): void {
  const generators = generatorsOf(picture).length;
  if (generators > LIMITS.generatorsPerScene) {
    toast(`That makes ${generators} generators. A scene can have ${LIMITS.generatorsPerScene}.`, 'error');
    return;
  }
  draft.value = { origin: opened.value.origin, picture };
  playDraft();
}

/** Drops the draft and plays a stored scene. */
async function play(name: string | undefined): Promise<void> {
  if (name !== undefined && !(await command({ scene: name, fade: 0 }))) return;
  draft.value = undefined;
}

export async function openScene(name: string): Promise<void> {
  if (await mayDiscard()) await play(name);
}

export async function startNewScene(): Promise<void> {
  if (!(await mayDiscard())) return;
  draft.value = { picture: EMPTY };
  playDraft();
}

export async function revert(): Promise<void> {
  const { scenes } = show.value;
  if (await mayDiscard()) await play((byName(scenes, opened.value.origin?.name) ?? scenes[0])?.name);
}

/** In place of `origin`, or without it as a new scene. */
export async function saveScene(scene: Scene, origin: Scene | undefined): Promise<void> {
  await editShow(async (latest) => {
    if (origin) await checkUnchanged(`The scene "${origin.name}"`, origin, byName(latest.scenes, origin.name));
    const scenes = withItem(latest.scenes, scene, origin?.name);
    return { ...(origin ? renameScene(latest, origin.name, scene.name) : latest), scenes };
  });
  // A scene that was only renamed plays on, and so does its chase.
  if (draft.value || !origin) await play(scene.name);
  toast(`"${scene.name}" is saved.`);
}

export async function removeScene(name: string): Promise<void> {
  await editShow((latest) => deleteScene(latest, name));
  if (draft.value) await play(show.value.scenes[0]?.name);
}
