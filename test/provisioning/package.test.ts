import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { available, hasPrograms } from '../support/peers.ts';
import { tempDir } from '../support/temp.ts';

const LIBRARY = 'node_modules/rpi-ws281x-native/src/rpi_ws281x';
const units = readdirSync('systemd').filter((name) => /\.(service|socket)$/.test(name));

function run(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

/** The package's files, with systemd's own units, and empty programs for those that the units call. */
function installedTree() {
  const tree = tempDir();
  cpSync('/usr/lib/systemd/system', join(tree, 'usr/lib/systemd/system'), { recursive: true, verbatimSymlinks: true });
  execFileSync('provisioning/deb/lay-out.sh', [tree]);
  for (const program of ['usr/lib/wallflower/node', 'usr/bin/mount', 'usr/bin/hostname']) {
    mkdirSync(dirname(join(tree, program)), { recursive: true });
    writeFileSync(join(tree, program), '', { mode: 0o755 });
  }
  return tree;
}

test.runIf(hasPrograms('shellcheck'))('shellcheck finds nothing in any script', () => {
  const scripts = readdirSync('provisioning', { recursive: true })
    .map((name) => join('provisioning', name))
    .filter((path) => statSync(path).isFile() && /^#(!.*sh| shellcheck .*)\n/.test(readFileSync(path, 'utf8')));
  expect(scripts).toContain('provisioning/deb/postinst');
  expect(run('shellcheck', '--external-sources', ...scripts)).toEqual({ status: 0, output: '' });
});

describe.runIf(hasPrograms('systemd-analyze'))('the units', () => {
  test('pass systemd-analyze, and name only files that the package has', () => {
    const tree = installedTree();
    const verify = ['verify', '--man=no', '--recursive-errors=no', `--root=${tree}`, ...units];
    expect(run('systemd-analyze', ...verify)).toEqual({ status: 0, output: '' });
    const entries = units.flatMap((name) => readFileSync(`systemd/${name}`, 'utf8').match(/\/usr\/\S+\.js/g) ?? []);
    expect(entries.filter((path) => !existsSync(join(tree, path)))).toEqual([]);
  });

  test('keep the service in its sandbox', () => {
    const rate = ['security', '--offline=yes', '--threshold=30', 'systemd/wallflower.service'];
    expect(run('systemd-analyze', ...rate)).toMatchObject({ status: 0 });
  });
});

test.runIf(hasPrograms('gcc') && available('rpi-ws281x-native', existsSync(LIBRARY)))(
  'the WS281x addon knows a board by its processor',
  () => {
    const dir = tempDir();
    const main =
      '#include <stdio.h>\n#include "rpihw.h"\nint main(void) { const rpi_hw_t *b = rpi_hw_detect(); printf("%x", b ? b->periph_base : 0); }';
    writeFileSync(join(dir, 'main.c'), main);
    const flags = ['-Wall', '-Werror', `-I${LIBRARY}`, `-DREVISION_FILE="${dir}/revision"`, '-o', `${dir}/detect`];
    execFileSync('gcc', [...flags, 'provisioning/deb/boards.c', `${dir}/main.c`]);
    const detect = (revision) => {
      writeFileSync(join(dir, 'revision'), Buffer.from(revision, 'hex'));
      return run(`${dir}/detect`).output;
    };
    expect({
      zero2W: detect('00902120'),
      pi3BPlus: detect('00a020d3'),
      pi4Rev15: detect('00d03115'),
      overclockedPi4: detect('02c03114'),
      pi5: detect('00c04170'),
      noPi: detect(''),
    }).toEqual({
      zero2W: '3f000000',
      pi3BPlus: '3f000000',
      pi4Rev15: 'fe000000',
      overclockedPi4: 'fe000000',
      pi5: '0',
      noPi: '0',
    });
  },
);
