/**
 * The box as one device of Home Assistant. It has topics of its own in the shapes that Home Assistant expects, so no
 * scene's name ever becomes part of a template.
 */
import * as z from 'zod';
import { fadeSecondsSchema, levelSchema } from '../../core/command.ts';
import { Refusal } from '../../core/errors.ts';
import { parseJson } from '../../core/json.ts';
import { oneOf } from '../../core/params.ts';
import type { Show } from '../../core/show.ts';
import { faultsIn, type State } from '../../core/state.ts';
import { validate } from '../../core/validate.ts';
import type { Action } from '../action.ts';
import { PRESSES } from '../panel/button.ts';
import type { Topics } from './topics.ts';

const NO_CHASE = 'No chase';
/** The longest state that Home Assistant takes. */
const MAX_STATE_LENGTH = 255;

/** Home Assistant reads the option "None" as unknown, and "No chase" is taken. */
function optionOf(chase: string): string {
  return chase === NO_CHASE || chase.toLowerCase() === 'none' ? `${chase} (chase)` : chase;
}

function fit(text: string): string {
  const characters = [...text];
  return characters.length > MAX_STATE_LENGTH ? `${characters.slice(0, MAX_STATE_LENGTH - 1).join('')}…` : text;
}

export function discoveryDocument(id: string, version: string, topics: Topics, show: Show): object {
  const from = (key: string): object => ({ state_topic: topics.haState, value_template: `{{ value_json.${key} }}` });
  const diagnostic = (name: string, key: string): object => ({ name, entity_category: 'diagnostic', ...from(key) });
  const components = {
    light: {
      platform: 'light',
      name: null,
      schema: 'json',
      command_topic: topics.haLight,
      state_topic: topics.haState,
      supported_color_modes: ['brightness'],
      brightness: true,
      effect: true,
      effect_list: show.scenes.map(({ name }) => name),
    },
    chase: {
      platform: 'select',
      name: 'Chase',
      command_topic: topics.haChase,
      options: [NO_CHASE, ...show.chases.map(({ name }) => optionOf(name))],
      ...from('chase'),
    },
    text: { platform: 'text', name: 'Text', command_topic: `${topics.set}/vars/text`, ...from('text') },
    notice: { platform: 'notify', name: 'Notice', command_topic: `${topics.set}/notify` },
    buttons: { platform: 'event', name: 'Buttons', state_topic: topics.event, event_types: PRESSES },
    fps: {
      platform: 'sensor',
      ...diagnostic('Frame rate', 'fps'),
      unit_of_measurement: 'fps',
      state_class: 'measurement',
    },
    late_frames: { platform: 'sensor', ...diagnostic('Late frames', 'lateFrames'), state_class: 'total_increasing' },
    problem: { platform: 'binary_sensor', ...diagnostic('Problem', 'problem'), device_class: 'problem' },
    problems: { platform: 'sensor', ...diagnostic('Problems', 'problems') },
  };
  return {
    device: { identifiers: [`wallflower_${id}`], name: id, model: 'Wallflower', sw_version: version },
    origin: { name: 'Wallflower', sw_version: version },
    availability_topic: topics.availability,
    components: Object.fromEntries(
      Object.entries(components).map(([key, entity]) => [key, { ...entity, unique_id: `wallflower_${id}_${key}` }]),
    ),
  };
}

export function entityStates(state: State): object {
  const faults = faultsIn(state);
  return {
    state: state.on ? 'ON' : 'OFF',
    color_mode: 'brightness',
    brightness: state.brightness,
    effect: state.scene,
    chase: state.chase === null ? NO_CHASE : optionOf(state.chase),
    text: fit(String(state.vars.text ?? '')),
    fps: state.fps,
    lateFrames: state.lateFrames,
    problem: faults.length > 0 ? 'ON' : 'OFF',
    problems: fit(faults.join('; ')) || 'OK',
  };
}

const lightSchema = z
  .object({ state: oneOf(['ON', 'OFF']), brightness: levelSchema, effect: z.string(), transition: fadeSecondsSchema })
  .partial();

export function readLightCommand(text: string): Action {
  const { state, brightness, effect, transition } = validate(lightSchema, parseJson(text));
  return {
    ...(state && { on: state === 'ON' }),
    ...(brightness !== undefined && { brightness }),
    ...(effect !== undefined && { scene: effect, ...(transition !== undefined && { fade: transition }) }),
  };
}

export function readChaseOption(option: string, show: Show): Action {
  if (option === NO_CHASE) return { chase: null };
  const chase = show.chases.find(({ name }) => optionOf(name) === option);
  if (!chase) throw new Refusal(`chase: there is no chase ${JSON.stringify(option)}`);
  return { chase: chase.name };
}
