/** What a boot has to tell the person who will put the card in a PC. */
export interface Report {
  readonly mistakes: string[];
  readonly notes: string[];
  readonly inUse: string[];
  readonly imported: string[];
}

/** For Notepad: with a byte-order mark and CRLF. It holds no time, so that an ordinary boot need not write it. */
export function formatReport({ mistakes, notes, inUse, imported }: Report): Buffer {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`)] : [];
  const lines = [
    'Wallflower wrote this when it last started.',
    ...section('MISTAKES. Mend these, and start the box again:', mistakes),
    ...(mistakes.length === 0 ? ['', 'No mistakes were found.'] : []),
    ...section('Notes:', notes),
    ...section('From wallflower.txt:', inUse),
    ...section('Imported:', imported),
  ];
  return Buffer.from(`\uFEFF${lines.join('\r\n')}\r\n`);
}
