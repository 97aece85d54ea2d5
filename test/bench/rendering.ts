/** The cost of a frame, in yardsticks: the CPU time of the same plasma written in C, measured in the same run. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fieldEffects } from '../../firmware/effects/fields/index.ts';
import { figureEffects } from '../../firmware/effects/figures/index.ts';
import { hasSamples, sample } from '../support/peers.ts';
import { hasProgram, renderMs, report, scratchDir, scratchFile, skip, thrice } from './rig.ts';

const printedMs = (program, ...args) =>
  thrice(() => Number.parseFloat(execFileSync(program, args, { encoding: 'utf8' })));

function measureYardstick() {
  const program = join(scratchDir(), 'yardstick');
  execFileSync('gcc', ['-O2', sample('bench/yardstick.c'), '-lm', '-o', program]);
  return printedMs(program);
}

export function rendering() {
  const yardstickMs = hasSamples() && hasProgram('gcc') ? measureYardstick() : undefined;
  const reportFrame = (what, ms, most) =>
    yardstickMs ? report(what, ms / yardstickMs, 'yardsticks', most) : report(what, ms, 'ms');
  if (yardstickMs) {
    report('The yardstick', yardstickMs, 'ms');
    reportFrame('eight-generators.jnx, 192x128', renderMs(1000, sample('bench/eight-generators.jnx')), 0.75);
    reportFrame('plasma.jns, 128x128', renderMs(500, sample('bench/plasma.jns'), '--size', '128x128'), 1);
  } else {
    skip('The yardstick and the loads of Jinx!', 'they need gcc and ../shared/bench');
  }
  if (hasProgram('luajit'))
    reportFrame(
      'The same plasma in LuaJIT',
      printedMs('luajit', fileURLToPath(new URL('plasma.lua', import.meta.url))),
    );
  else skip('The same plasma in LuaJIT', 'luajit is not installed');

  for (const { id, label } of [...fieldEffects, ...figureEffects]) {
    const show = scratchFile({ matrix: { width: 192, height: 128 }, scenes: [{ picture: { effect: id } }] });
    reportFrame(`${label}, 192x128`, renderMs(2000, show), 0.2);
  }
}
