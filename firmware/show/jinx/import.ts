import type { Master } from '../../core/show.ts';
import { JINX_FPS } from '../../core/time.ts';
import { scaleRegion } from '../edits.ts';
import { nameGiver } from '../name-giver.ts';
import type { LoadedShow } from '../read.ts';
import { parseShow } from '../schema.ts';
import { convertChase, fadeSeconds } from './chases.ts';
import { convertDevices } from './devices.ts';
import { clamp, type Fields } from './fields.ts';
import { convertPatch } from './patch.ts';
import { type JinxRecords, NAME_BYTES, readRecords } from './records.ts';
import { convertRemote } from './remote.ts';
import { convertScene, readRegion } from './scenes.ts';

const MAGIC = 'JNX!';

/** Indexes of the integers in the settings record. */
const SETTING = { width: 0, height: 1, brightness: 13, gamma: 14, fadeOn: 15, fadePerFrame: 16, pixelStep: 17 };

export function isJinxShow(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, MAGIC.length)) === MAGIC;
}

function convertMaster({ settings, options, closing }: JinxRecords): Master {
  const autofadePerFrame = clamp(closing.int(4), 1, 255);
  return {
    brightness: clamp(settings.int(SETTING.brightness * 4), 0, 255),
    gamma: clamp(settings.int(SETTING.gamma * 4), 1, 500) / 100,
    output: options.flag(0),
    fade: settings.flag(SETTING.fadeOn * 4) ? fadeSeconds(settings.int(SETTING.fadePerFrame * 4)) : 0,
    autofade: Math.round(255_000 / JINX_FPS / autofadePerFrame) / 1000,
  };
}

/** Names the records of one list. Jinx! allows empty and equal names; here they are what chases and commands go by. */
function namer(kind: string, note: (sentence: string) => void): (record: Fields, index: number) => string {
  const give = nameGiver();
  return (record, index) => {
    const wish = record.text(0, NAME_BYTES).trim() || `${kind} ${index + 1}`;
    const name = give(wish);
    if (name !== wish) note(`${kind} ${index + 1} has the name of an earlier one, and is now "${name}"`);
    return name;
  };
}

/** Reads a `.jnx` or `autosave.dat`. What cannot carry over is listed in the notes, and the rest plays. */
export function importJinx(bytes: Uint8Array): LoadedShow {
  const records = readRecords(bytes);
  const notes = new Set<string>();
  const note = (sentence: string): void => void notes.add(sentence);
  const { settings } = records;
  const matrix = {
    width: settings.int(SETTING.width * 4),
    height: settings.int(SETTING.height * 4),
    pixelStep: clamp(settings.int(SETTING.pixelStep * 4), 1, 16),
  };

  const sceneName = namer('Scene', note);
  const scenes = records.scenes.map((record, index) => {
    const name = sceneName(record, index);
    return convertScene(record, name, matrix, (sentence) => note(`Scene "${name}": ${sentence}`));
  });
  const chaseName = namer('Chase', note);
  const chases = records.chases.map((record, index) => {
    const name = chaseName(record.head, index);
    return convertChase(record, name, scenes, (sentence) => note(`Chase "${name}": ${sentence}`));
  });
  const regionName = namer('Region', () => {});
  const regions = records.regions.map((record, index) => ({
    name: regionName(record, index),
    ...scaleRegion(readRegion(record, NAME_BYTES), matrix, matrix),
  }));
  const { devices, placements } = convertDevices(records.devices, note);
  const patch = convertPatch(records.patch, matrix, placements, note);
  const master = convertMaster(records);
  if (!master.output && devices.length > 0) {
    note('The output was off when the show was saved. Switch it on, or start with a scene or chase (-s, -c)');
  }
  const remote = convertRemote(records.options, note);
  return { show: parseShow({ matrix, master, devices, patch, scenes, chases, regions, remote }), notes: [...notes] };
}
