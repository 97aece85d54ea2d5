/** Changes that touch several parts of a show at once. Each returns a new show. The page uses them too. */
import { Refusal } from '../core/errors.ts';
import type { Region, Size } from '../core/picture.ts';
import { type Chase, isMixer, type PictureSpec, type Show } from '../core/show.ts';
import { nameGiver } from './name-giver.ts';

function withSceneNames(chase: Chase, rename: (name: string) => string): Chase {
  return {
    ...chase,
    steps: chase.steps.map((step) => ('scene' in step ? { ...step, scene: rename(step.scene) } : step)),
  };
}

/** The chases follow. */
export function renameScene(show: Show, from: string, to: string): Show {
  const rename = (name: string): string => (name === from ? to : name);
  return {
    ...show,
    scenes: show.scenes.map((scene) => ({ ...scene, name: rename(scene.name) })),
    chases: show.chases.map((chase) => withSceneNames(chase, rename)),
  };
}

export function deleteScene(show: Show, name: string): Show {
  const user = show.chases.find(({ steps }) => steps.some((step) => 'scene' in step && step.scene === name));
  if (user) throw new Refusal(`"${name}" cannot be deleted while the chase "${user.name}" uses it`, 'conflict');
  return { ...show, scenes: show.scenes.filter((scene) => scene.name !== name) };
}

/** Each number is scaled and cut, as in Jinx!. */
export function scaleRegion(region: Region, from: Size, to: Size): Region {
  const across = (value: number): number => Math.trunc((value * to.width) / from.width);
  const down = (value: number): number => Math.trunc((value * to.height) / from.height);
  return {
    x: Math.min(across(region.x), to.width - 1),
    y: Math.min(down(region.y), to.height - 1),
    width: Math.max(1, Math.min(across(region.width), to.width)),
    height: Math.max(1, Math.min(down(region.height), to.height)),
  };
}

function scalePicture(picture: PictureSpec, from: Size, to: Size): PictureSpec {
  if (isMixer(picture))
    return { ...picture, a: scalePicture(picture.a, from, to), b: scalePicture(picture.b, from, to) };
  return picture.region ? { ...picture, region: scaleRegion(picture.region, from, to) } : picture;
}

/** Regions follow the matrix. The patch does not, because it describes the cable. */
export function resizeMatrix(show: Show, { width, height }: Size): Show {
  const matrix = { ...show.matrix, width, height };
  return {
    ...show,
    matrix,
    scenes: show.scenes.map((scene) => ({ ...scene, picture: scalePicture(scene.picture, show.matrix, matrix) })),
    regions: show.regions.map((region) => ({ ...region, ...scaleRegion(region, show.matrix, matrix) })),
  };
}

/** Adds the scenes and chases of another show, and nothing else. A name that is taken gets a number. */
export function addScenesAndChases(show: Show, other: Show): Show {
  const { scenes, chases } = resizeMatrix(other, show.matrix);
  const sceneName = nameGiver(show.scenes.map(({ name }) => name));
  const chaseName = nameGiver(show.chases.map(({ name }) => name));
  const names = new Map(scenes.map(({ name }) => [name, sceneName(name)]));
  const rename = (name: string): string => names.get(name)!;
  return {
    ...show,
    scenes: [...show.scenes, ...scenes.map((scene) => ({ ...scene, name: rename(scene.name) }))],
    chases: [
      ...show.chases,
      ...chases.map((chase) => ({ ...withSceneNames(chase, rename), name: chaseName(chase.name) })),
    ],
  };
}
