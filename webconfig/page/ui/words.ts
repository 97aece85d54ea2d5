/** "1 scene", "1,024 scenes". */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

const PROTOCOLS = new Map([
  ['artnet', 'Art-Net'],
  ['sacn', 'sACN (E1.31)'],
  ['ddp', 'DDP'],
  ['tpm2', 'tpm2'],
  ['tpm2net', 'tpm2.net'],
  ['usbpro', 'Enttec DMX USB Pro'],
  ['midi', 'MIDI'],
]);

/** A key or a word of the show file as a label: `left-shape` and `leftShape` become "Left shape". */
export function labelOf(word: string): string {
  const spaced = word.replace(/([a-z])([A-Z])(?=[a-z])/g, (_, end, start) => `${end} ${start.toLowerCase()}`);
  return PROTOCOLS.get(word) ?? spaced.charAt(0).toUpperCase() + spaced.slice(1).replace(/-([a-z])/g, ' $1');
}
