import { describe, expect, it } from 'vitest';
import { toHex } from '../../../../firmware/core/color.ts';
import { simulateShow } from '../../../support/simulated-outputs.ts';

const LETTERS = { '#000000': '.', '#ffffff': 'W', '#ff0000': 'R', '#00ff00': 'G', '#0000ff': 'B', '#ffff00': 'Y' };

function painter(wiring) {
  const wall = simulateShow({ matrix: { width: 5, height: 2 }, ...wiring });
  return (pattern, seconds = 0) => {
    wall.picture.fill(0x123456);
    wall.outputs.drawTest(pattern, wall.picture, seconds);
    const colors = [...wall.picture.pixels].map(toHex);
    const others = [...new Set(colors.filter((color) => !LETTERS[color]))];
    return colors
      .map((color) => LETTERS[color] ?? others.indexOf(color))
      .join('')
      .replace(/.{5}/, '$& ');
  };
}

describe('a test pattern', () => {
  it.each([
    [{ pattern: 'solid' }, 'WWWWW WWWWW'],
    [{ pattern: 'solid', color: '#ff0000' }, 'RRRRR RRRRR'],
    [{ pattern: 'pixel', x: 3, y: 1, color: '#00ff00' }, '..... ...G.'],
    [{ pattern: 'corners' }, 'RYY.G B...W'],
  ])('%j replaces the picture', (pattern, expected) => {
    expect(painter({})(pattern)).toBe(expected);
  });

  it('walks along the cable from its start, and starts over', () => {
    const draw = painter({ devices: [{ type: 'ddp' }], patch: [{ start: 'bottom-left', snake: true, order: 'GRB' }] });
    const walk = { pattern: 'walk', speed: 2 };
    expect([70, 70.5, 72.5, 75].map((seconds) => draw(walk, seconds))).toEqual([
      '..... W....',
      '..... .W...',
      '....W .....',
      '..... W....',
    ]);
  });

  it('walks along the rows where nothing is patched', () => {
    const draw = painter({});
    const walk = { pattern: 'walk' };
    expect([draw(walk, 0), draw(walk, 0.6)]).toEqual(['W.... .....', '..... .W...']);
  });

  it('gives each device and universe a colour, with its first pixel white', () => {
    const draw = painter({
      devices: [{ type: 'artnet', channelsPerUniverse: 9 }, { type: 'ddp' }],
      patch: [{ height: 1 }, { device: 'ddp', y: 1, width: 4, start: 'top-right' }],
    });
    expect(draw({ pattern: 'devices' })).toBe('W00W1 222W.');
  });
});
