import * as z from 'zod';
import { defineEffect } from '../../core/effect.ts';
import { decimal, file, flag, paint, param } from '../../core/params.ts';
import { trigger } from '../../core/sound.ts';
import type { ScriptOptions } from './inputs.ts';
import { ScriptRunner } from './runner.ts';

const LARGEST_FLOAT = 3.4e38;

const value = decimal(-LARGEST_FLOAT, LARGEST_FLOAT);
const config = z.union([z.record(z.string(), value), z.array(value)], {
  error: 'expected numbers by name, such as {"size": 5}, or a list of them in the order of the config lines',
});

export const script = defineEffect({
  id: 'script',
  label: 'Script',
  description: 'Plays a Jinx!Script file, and follows its edits.',
  motion: 'stepped',
  params: {
    file: file('script', 'Script'),
    config: param<ScriptOptions['config']>(
      config,
      {},
      'Values',
      "For the script's config lines, by name or as a list.",
      {
        widget: 'script-config',
      },
    ),
    color: paint('#ffffff', 'Autocolor'),
    trigger: trigger('Sets audio_trigger.'),
    levels: flag(true, 'Supply sound levels', 'Sets audio_rms_left and audio_rms_right.'),
    autoGain: flag(true, 'Automatic gain for the levels'),
  },
  create({ file, ...options }, context) {
    if (file === '') throw new Error('no script is chosen');
    return new ScriptRunner(file, options, context);
  },
});
