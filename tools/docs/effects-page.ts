/** The text of docs/effects.md. */
import * as z from 'zod';
import type { Effect } from '../../firmware/core/effect.ts';
import { triggerSchema } from '../../firmware/core/sound.ts';
import { effects } from '../../firmware/effects/index.ts';

type Form = z.core.JSONSchema.JSONSchema;

const INTRODUCTION = `# Effects

<!-- Written by \`npm run docs\` from the declarations in firmware/effects. Change those, not this page. -->

A generator is \`{ "effect": "radar", "trail": 40 }\`: an id and any of its keys. Each also takes \`speed\`, \`invert\` and
\`region\` ([the show file](show.md#scenes)). A step is one beat of \`speed\`, so there are 25 in a second unless it says
otherwise. [Text](text.md), [media](media.md), [sound](sound.md) and [scripts](script.md) have pages of their own.

The pictures show 48 x 24 pixels with various settings. Meters hear a synthetic chord. For all that shows a file or a
live source, a drawing in the Image Viewer stands in.`;

const COLORS = `## Colours

A colour is \`#rrggbb\` or \`#rgb\`. Where a table lists them, these words may stand in its place.

| Word | Colour |
| --- | --- |
| \`auto\` | Walks the hue circle in 768 steps, from a start of its own |
| \`sync\` | Walks it in about 31 seconds, the same in every generator |
| \`random\` | Any colour for each object |
| \`random-basic\` | Red, green, blue, cyan, magenta or yellow for each object |`;

/** Where the rest is told. */
const PAGES: Readonly<Record<string, string>> = {
  font: 'a [font](text.md#fonts)',
  trigger: 'an [audio trigger](#audio-trigger)',
  'script-config': 'numbers, [by name or in order](script.md)',
};

const code = (value: unknown): string => `\`${value}\``;
const row = (cells: readonly string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
/** GitHub would read the text between two dollars as a formula, and `\n` as an escape. */
const prose = (text: string): string => text.replace(/\$[A-Z]+|\$\{\w+\}|\\n/g, code);
const anchorOf = (label: string): string =>
  label
    .toLowerCase()
    .replaceAll(' ', '-')
    .replace(/[^\w-]/g, '');

function describeValues(form: Form): string {
  const page = PAGES[String(form.widget)];
  if (page) return page;
  if (form.enum) return form.enum.map(code).join(', ');
  if (Array.isArray(form.words)) return ['a colour', ...form.words.map(code)].join(', ');
  if (form.widget === 'color') return 'a colour';
  if (form.widget === 'file') return `a file name (${form.kind})`;
  if (form.type === 'boolean') return '`true`, `false`';
  if (form.type === 'object') return code(`{${Object.keys(form.properties ?? {}).join(', ')}}`);
  return form.type === 'string' ? 'text' : `${form.minimum} to ${form.maximum}`;
}

function describeDefault(value: unknown): string {
  return value === undefined || value === '' || typeof value === 'object' ? '' : code(value);
}

function table(params: z.ZodRawShape): string {
  const rows = Object.entries(params).map(([key, schema]) => {
    const form: Form = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
    const meaning = Array.isArray(form.words) ? form.title : [form.title, form.description].filter(Boolean).join('. ');
    return row([code(key), describeValues(form), describeDefault(z.parse(schema, undefined)), prose(meaning ?? '')]);
  });
  return ['| Key | Values | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n');
}

function section({ id, label, description, params }: Effect): string {
  const parts = [`## ${label}`, `![${label}](effects/${id}.png)`, `${code(id)}: ${prose(description)}`];
  return [...parts, ...(Object.keys(params).length > 0 ? [table(params)] : [])].join('\n\n');
}

export function effectsPage(): string {
  const contents = effects.map(({ label }) => `[${label}](#${anchorOf(label)})`).join(' ·\n');
  const trigger = `## Audio trigger\n\nThe keys of a \`trigger\`.\n\n${table(triggerSchema.shape)}`;
  return `${[INTRODUCTION, contents, ...effects.map(section), COLORS, trigger].join('\n\n')}\n`;
}
