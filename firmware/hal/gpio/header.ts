/** What both ways to the pins have in common. */

/** The chip of the 40-pin header: on the Pi 1 to 3, the Pi 4 and the Pi 5. */
const HEADER_LABEL = /^pinctrl-(bcm2835|bcm2711|rp1)$/;

export function headerAmong<Chip extends { readonly label: string }>(chips: readonly Chip[]): Chip {
  const header = chips.find(({ label }) => HEADER_LABEL.test(label)) ?? (chips.length === 1 && chips[0]);
  if (!header) throw new Error('this machine has no GPIO header');
  return header;
}

/** From the system's message, or that of a tool. */
export function pinFault(pins: readonly number[], message: string): Error {
  const name = `GPIO ${pins.join(' or ')}`;
  if (/permission denied|not permitted/i.test(message)) {
    return new Error(`no permission for ${name}; add this user to the group gpio`);
  }
  if (/busy/i.test(message)) return new Error(`${name} is taken by a driver or another program; choose another pin`);
  return new Error(`${name} cannot be opened (${message})`);
}
