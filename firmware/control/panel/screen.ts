/** What the display says, as lines of text. */
import type { Show } from '../../core/show.ts';
import { faultsIn, type State } from '../../core/state.ts';
import { menuLength } from './knob.ts';

export const COLUMNS = 21;

export interface Line {
  readonly text: string;
  readonly inverted?: boolean;
}

export interface ScreenContent {
  readonly id: string;
  /** Where the web page is. */
  readonly address: string;
  readonly state: State;
  readonly show: Show;
  readonly cursor: number | undefined;
  /** Faults that do not fit are shown a part at a time. This counts the turns. */
  readonly page: number;
}

function menuLines(show: Show, cursor: number, rows: number): Line[] {
  const length = menuLength(show);
  const first = Math.max(0, Math.min(cursor - (rows >> 1), length - rows));
  return Array.from({ length: Math.min(rows, length) }, (_, row) => {
    const place = first + row;
    const scene = show.scenes[place];
    const chase = place - show.scenes.length;
    const text = scene ? `${place + 1} ${scene.name}` : `C${chase + 1} ${show.chases[chase]!.name}`;
    return { text, inverted: place === cursor };
  });
}

function wrap(sentence: string): string[] {
  return sentence.match(new RegExp(`\\S.{0,${COLUMNS - 1}}(?=\\s|$)|\\S{1,${COLUMNS}}`, 'gu')) ?? [];
}

function faultLines(state: State, page: number, rows: number): string[] {
  const lines = faultsIn(state).flatMap((fault) => wrap(`! ${fault}`));
  const first = (page % Math.max(1, Math.ceil(lines.length / rows))) * rows;
  return lines.slice(first, first + rows);
}

export function screenLines({ id, address, state, show, cursor, page }: ScreenContent, rows: number): Line[] {
  if (cursor !== undefined) return menuLines(show, cursor, rows);
  const level = state.on ? `${Math.round((state.brightness * 100) / 255)}%` : 'OFF';
  const scene = state.scene ?? '(no scene)';
  const chase = state.chase === null ? undefined : `Chase ${state.chase}`;
  const status: Line[] =
    rows > 4
      ? [{ text: `${level.padEnd(5)}${id}`, inverted: true }, { text: scene }, { text: chase ?? '' }, { text: address }]
      : [{ text: `${level.padEnd(5)}${state.chase ?? scene}`, inverted: true }, { text: address }];
  return [...status, ...faultLines(state, page, rows - status.length).map((text) => ({ text }))];
}
