/** Reads `wallflower.txt` as any editor saves it, and wipes its secrets. */
import { isUtf8 } from 'node:buffer';
import { Refusal } from '../../firmware/core/errors.ts';
import { decodeText } from '../../firmware/core/text-encoding.ts';
import { isSecret, type OptionKey, type Options, READERS } from './options.ts';

const STARS = '********';

export interface OptionsFile {
  readonly options: Options;
  /** The secrets that are stars by now. */
  readonly wiped: readonly OptionKey[];
  /** The line of each option, from 1. */
  readonly lines: ReadonlyMap<OptionKey, number>;
  readonly mistakes: readonly string[];
  /** Values that were taken, but may not be what was meant. */
  readonly doubts: readonly string[];
}

const KEYS = Object.keys(READERS) as OptionKey[];

/** `Wi-Fi name`, `WIFI_NAME` and `wifiName` are all the same. */
const fold = (key: string): string => key.toLowerCase().replace(/[^a-z]/g, '');

/** Quotes keep spaces at the ends. Word processors curl them. */
const unquote = (value: string): string => /^["“„](.*)["”“]$/s.exec(value)?.[1] ?? value;

function doubtAbout(value: string, isCodePage: boolean): string | undefined {
  if (/\s#/.test(value)) return 'the "#" and what follows it were taken as part of the value';
  if (value.includes('\u00a0')) return 'it holds a no-break space, as text from a web page may; type it again';
  if (isCodePage && /[^\t -~]/.test(value)) return 'its letters had to be guessed; if it fails, save the file as UTF-8';
  return undefined;
}

/** Throws a `Refusal` if this is no text at all. */
export function parseOptionsFile(bytes: Uint8Array): OptionsFile {
  const text = decodeText(bytes);
  if (text.startsWith('{\\rtf') || text.includes('\0')) {
    throw new Refusal('this is not plain text; save it again with Notepad, or as "plain text"');
  }
  const options: Options = {};
  const wiped: OptionKey[] = [];
  const lines = new Map<OptionKey, number>();
  const mistakes: string[] = [];
  const doubts: string[] = [];
  const isCodePage = !isUtf8(bytes) && !bytes.includes(0);

  function readLine(line: string, number: number): void {
    const [, name, typed] = /^([^=]*)=(.*)$/s.exec(line) ?? [];
    // The line is not quoted back, as it may be a password.
    if (name === undefined || typed === undefined) throw new Refusal('expected a name, "=" and a value');
    const key = KEYS.find((known) => fold(known) === fold(name));
    if (!key) throw new Refusal(`the name before "=" is not known; expected one of: ${KEYS.join(', ')}`);
    const value = unquote(typed.trim());
    if (value === '') return;
    if (lines.has(key)) throw new Refusal(`"${key}" is on line ${lines.get(key)} already; delete one of the two`);
    lines.set(key, number);
    if (isSecret(key) && /^\*+$/.test(value)) return void wiped.push(key);
    try {
      if (/\p{Cc}/u.test(value.replaceAll('\t', '')))
        throw new Refusal('it holds an invisible character; type it again');
      const proper = READERS[key](value);
      if (proper !== '') options[key] = proper;
      const doubt = doubtAbout(proper, isCodePage);
      if (doubt) doubts.push(`line ${number}: ${key}: ${doubt}`);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${key}: ${error.message}`) : error;
    }
  }

  text.split('\n').forEach((line, index) => {
    try {
      if (!/^\s*([#;]|$)/.test(line)) readLine(line, index + 1);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      mistakes.push(`line ${index + 1}: ${error.message}`);
    }
  });
  return { options, wiped, lines, mistakes, doubts };
}

/**
 * The same bytes with stars for the values on these lines. The length stays, so that the file can be overwritten in
 * place: a new file would leave the old one readable in the free space, and changing a FAT is not safe in a power cut.
 */
export function wipeLines(bytes: Uint8Array, numbers: readonly number[]): Buffer {
  const encoding = bytes.includes(0) ? 'utf16le' : 'latin1';
  const isBigEndian = encoding === 'utf16le' && (bytes[0] === 0xfe || bytes[0] === 0);
  const wiped = Buffer.from(bytes);
  const units = wiped.subarray(0, encoding === 'utf16le' ? wiped.length & ~1 : wiped.length);
  if (isBigEndian) units.swap16();
  const lines = units.toString(encoding).split(/(?<=\n|\r(?!\n))/);
  const stars = (value: string): string => STARS.padEnd(value.length).slice(0, value.length);
  for (const number of numbers) lines[number - 1] = lines[number - 1]!.replace(/(?<=^[^=]*= *)[^ \r\n][^\r\n]*/, stars);
  units.write(lines.join(''), encoding);
  if (isBigEndian) units.swap16();
  return wiped;
}
