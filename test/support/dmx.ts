/** Packets as a desk sends them, built without the product's encoders. */
export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

export const ART_POLL = hex('41 72 74 2d 4e 65 74 00 00 20 00 0e 00 00');

export function artDmx(universe, levels) {
  const address = [universe & 255, universe >> 8, levels.length >> 8, levels.length & 255];
  return Buffer.from([...hex('41 72 74 2d 4e 65 74 00 00 50 00 0e 00 00'), ...address, ...levels]);
}

export function sacnData(universe, levels, { cid = 1, priority = 100, sequence = 0, options = 0, startCode = 0 } = {}) {
  const packet = Buffer.alloc(126 + levels.length);
  packet.set(hex('00 10 00 00 41 53 43 2d 45 31 2e 31 37'));
  for (const at of [16, 38, 115]) packet.writeUInt16BE(0x7000 + packet.length - at, at);
  packet.fill(cid, 22, 38);
  packet.set([4], 21);
  packet.set([2], 43);
  packet.set([priority, 0, 0, sequence, options, universe >> 8, universe & 255], 108);
  packet.set(hex('02 a1 00 00 00 01'), 117);
  packet.writeUInt16BE(levels.length + 1, 123);
  packet.set([startCode, ...levels], 125);
  return packet;
}
