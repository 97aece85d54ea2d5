/** The tools of gpiod need a kernel with pins, so scripts that answer as versions 1.6.3 and 2.2.1 do take their place. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { watchEncoder } from '../../../firmware/control/panel/encoder.ts';
import { openLinuxGpio } from '../../../firmware/hal/gpio/linux.ts';
import { hasPrograms } from '../../support/peers.ts';
import { tempDir } from '../../support/temp.ts';

const CHIPS = 'gpiochip0 [raspberrypi-exp-gpio] (8 lines)\\ngpiochip1 [pinctrl-bcm2711] (58 lines)\\n';

/** `gpiomon` prints what is given to `emit`, and then ends. */
function installTools(version, scripts = {}) {
  const dir = tempDir();
  const [edges, log] = [join(dir, 'edges'), join(dir, 'log')];
  execFileSync('mkfifo', [edges]);
  const all = { gpiodetect: `printf '${CHIPS}'`, gpioget: 'echo 1 1', gpiomon: `exec cat ${edges}`, ...scripts };
  for (const [tool, script] of Object.entries(all)) {
    const head = `#!/bin/sh\n[ "$1" = --version ] && exec echo "${tool} (libgpiod) v${version}"\necho ${tool} "$@" >>${log}`;
    writeFileSync(join(dir, tool), `${head}\n${script}\n`, { mode: 0o755 });
  }
  vi.stubEnv('PATH', `${dir}:${process.env.PATH}`);
  const lifetime = new AbortController();
  onTestFinished(() => {
    lifetime.abort();
    vi.unstubAllEnvs();
  });
  return {
    lifetime,
    open: (pull = 'up') => openLinuxGpio({ pins: [5, 6], pull, lifetime: lifetime.signal }),
    emit: (lines) => writeFile(edges, lines),
    lastCalls: () => readFileSync(log, 'utf8').trim().split('\n').slice(-2),
  };
}

describe.runIf(hasPrograms('setpriv'))('GPIO through gpiod', () => {
  it.each([
    ['1.6.3', '', '--line-buffered '],
    ['2.2.1', '--numeric --chip ', '--consumer=wallflower --chip '],
  ])('asks version %s for the pins of the header, with their pull', async (version, toGet, toMonitor) => {
    const tools = installTools(version, { gpioget: 'echo 0 1' });
    const gpio = await tools.open('down');
    expect([5, 6].map((pin) => gpio.watch(pin, tools.lifetime.signal, () => {}).read())).toEqual([0, 1]);
    await expect
      .poll(tools.lastCalls)
      .toEqual([
        `gpioget --bias=pull-down ${toGet}gpiochip1 5 6`,
        `gpiomon --format=%o %e --bias=pull-down ${toMonitor}gpiochip1 5 6`,
      ]);
    tools.lifetime.abort();
    await expect(gpio.held).resolves.toBeUndefined();
  });

  it.each([
    ['1.6.3', 0],
    ['2.2.1', 2],
  ])('counts every detent of edges that version %s hands over at once, and tells of its end', async (version, fall) => {
    const tools = installTools(version);
    const gpio = await tools.open();
    const turns = [];
    watchEncoder(gpio, { pinA: 5, pinB: 6, stepsPerDetent: 4 }, tools.lifetime.signal, (way) => turns.push(way));
    const detent = (first, second) => `${first} ${fall}\n${second} ${fall}\n${first} 1\n${second} 1\n`;
    await tools.emit(detent(5, 6).repeat(30) + detent(6, 5).repeat(7));
    await expect(gpio.held).rejects.toThrow('GPIO 5 or 6 cannot be opened (gpiomon has ended)');
    expect(turns).toEqual([...Array(30).fill(1), ...Array(7).fill(-1)]);
  });

  it.each([
    ['gpiodetect', 'echo "unable to open chip: Permission denied" >&2; exit 1', 'add this user to the group gpio'],
    ['gpiodetect', 'true', 'this machine has no GPIO header'],
    ['gpioget', 'echo "unable to request lines: Device or resource busy" >&2; exit 1', 'GPIO 5 or 6 is taken'],
  ])('says why the pins cannot be had if %s does: %s', async (tool, script, cause) => {
    await expect(installTools('2.2.1', { [tool]: script }).open()).rejects.toThrow(cause);
  });
});
