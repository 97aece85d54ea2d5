import { type LoggerOptions, pino } from 'pino';
import type { Log } from '../core/log.ts';
import { hideUrlPasswords } from '../core/url-passwords.ts';

/** The priorities that journald reads from the start of a line. */
const JOURNAL_PREFIXES: Record<string, string> = { info: '<6>', warn: '<4>', error: '<3>' };
const PLAIN_PREFIXES: Record<string, string> = { warn: 'Warning: ', error: 'Error: ' };

/** Plain lines for people and journald, or with `WALLFLOWER_LOG=json` a JSON object a line. */
export function createLog(): Log {
  const options: LoggerOptions = {
    formatters: { level: (level) => ({ level }) },
    hooks: {
      logMethod([message], method) {
        method.call(this, hideUrlPasswords(String(message)));
      },
    },
  };
  if (process.env.WALLFLOWER_LOG === 'json') return pino(options);
  const prefixes = process.env.JOURNAL_STREAM ? JOURNAL_PREFIXES : PLAIN_PREFIXES;
  return pino(options, {
    write(line) {
      const { level, msg } = JSON.parse(line);
      // A name from a show must not pass for a line of its own, or steer the terminal.
      process.stdout.write(`${prefixes[level] ?? ''}${String(msg).replace(/\p{Cc}+/gu, ' ')}\n`);
    },
  });
}
