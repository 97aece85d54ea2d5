import type { RemoteSpec } from '../../core/remote.ts';
import { clamp, type Fields } from './fields.ts';

const PROTOCOLS = ['tpm2', 'tpm2net', 'artnet', 'sacn', 'usbpro', 'midi'] as const;
const REMOTE_CHANNELS = 7;

function addressOf(protocol: RemoteSpec['protocol'], options: Fields): Partial<RemoteSpec> {
  const universe = options.int(40);
  switch (protocol) {
    case 'artnet':
      return { universe: ((options.int(32) & 127) << 8) | ((options.int(36) & 15) << 4) | (universe & 15) };
    case 'sacn':
      return { universe: clamp(universe, 1, 63_999) };
    case 'midi':
      return {
        midi: Array.from({ length: REMOTE_CHANNELS }, (_, channel) => ({
          status: clamp(options.int(88 + channel * 8), 0x80, 0xef),
          number: clamp(options.int(92 + channel * 8), 0, 127),
        })),
      };
    default:
      return {};
  }
}

export function convertRemote(options: Fields, note: (sentence: string) => void): RemoteSpec {
  const protocol = options.pick(8, PROTOCOLS) ?? 'artnet';
  const enabled = options.flag(56);
  if (enabled && (protocol === 'tpm2' || protocol === 'usbpro')) {
    note(`The remote used ${options.text(12, 16)}, a Windows port; choose its serial port on this box`);
  }
  return {
    enabled,
    protocol,
    offset: clamp(options.int(44), 0, 511),
    layout: 'seven',
    limit32: options.flag(52),
    ...addressOf(protocol, options),
  };
}
