import type { DriverDeclaration } from '../../core/driver.ts';
import { param, text, whole } from '../../core/params.ts';

export const artnet: DriverDeclaration = {
  type: 'artnet',
  label: 'Art-Net',
  description: 'DMX universes over UDP.',
  params: {
    host: text('', 'Address'),
    port: param(whole(1, 65_535), 6454, 'UDP port'),
    universe: param(whole(0, 32_767), 0, 'First universe'),
    channelsPerUniverse: whole(1, 512).optional().meta({ title: 'Channels per universe' }),
  },
};
