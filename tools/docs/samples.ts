/** What the generators are given to show and to hear in the pictures of the docs. */
import type { Sound } from '../../firmware/core/sound.ts';
import { Analyser } from '../../firmware/media/sound/analyser.ts';

const RATE_HZ = 44_100;

export const DRAWING_SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="240">
  <linearGradient id="sky" x2="0" y2="1"><stop stop-color="#1050d0"/><stop offset="1" stop-color="#ffb070"/></linearGradient>
  <rect width="320" height="240" fill="url(#sky)"/>
  <circle cx="235" cy="90" r="36" fill="#fff090"/>
  <path d="M-20 210 L90 70 L170 160 L210 130 L340 210 Z" fill="#403070"/>
  <path d="M0 175 Q120 150 320 195 V240 H0 Z" fill="#108030"/>
</svg>`;

/** The overtones of a low note, of uneven strength, and louder on the left. */
export function chord(): Sound {
  const overtones = Array.from({ length: 30 }, (_, i) => ({
    hz: 50 * 1.21 ** i,
    level: (0.04 * (1.3 + Math.sin(i * 0.55))) / (1 + i / 8),
  }));
  const samples = Float32Array.from({ length: RATE_HZ }, (_, i) => {
    const radians = (2 * Math.PI * (i >> 1)) / RATE_HZ;
    return (i % 2 ? 0.7 : 1) * overtones.reduce((sum, { hz, level }) => sum + level * Math.sin(hz * radians), 0);
  });
  const analyser = new Analyser();
  analyser.hear(samples, 1, RATE_HZ);
  return analyser;
}
