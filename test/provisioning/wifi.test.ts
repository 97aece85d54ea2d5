/** The decisions of wifi.sh. Its programs are stood in for by ones that keep the radio's state in files. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tempDir } from '../support/temp.ts';

const PROGRAMS = {
  // A turn passes at once. The file `at-N` holds what happens before turn N.
  sleep: 'n=$(($(cat turn) + 1)); echo $n >turn; [ ! -e at-$n ] || . ./at-$n; [ $n -le 15 ]',
  ip: 'test -e lan && echo "2: eth0    inet 192.168.1.5/24"; test -e open && echo "3: wlan0    inet 10.42.0.1/24"; true',
  iw: 'case "$*" in dev) echo Interface wlan0 ;; "dev wlan0 station dump") cat visitor 2>/dev/null ;; esac',
  rfkill: 'true',
  nmcli:
    'echo "$(cat turn): $*" | sed "s/ [-a-z0 ]*connection//"; case "$*" in *up*point) touch open ;; *down*) rm open ;; esac',
};

function calls(events, profiles = ['wifi', 'access-point']) {
  const dir = tempDir();
  mkdirSync(join(dir, 'network'));
  writeFileSync(join(dir, 'turn'), '0');
  for (const name of profiles) writeFileSync(join(dir, `network/${name}.nmconnection`), '');
  for (const [turn, event] of Object.entries(events)) writeFileSync(join(dir, `at-${turn}`), event);
  for (const [name, text] of Object.entries(PROGRAMS))
    writeFileSync(join(dir, name), `#!/bin/sh\n${text}`, { mode: 0o755 });
  const env = { PATH: `${dir}:${process.env.PATH}` };
  const script = join(process.cwd(), 'provisioning/boot/wifi.sh');
  return execFileSync(script, [dir], { cwd: dir, env, encoding: 'utf8' }).split('\n').filter(Boolean);
}

describe.runIf(process.platform === 'linux')('the access point', () => {
  const OPEN = 'up wallflower-access-point';
  const CLOSE = 'down wallflower-access-point';

  test('stays shut while there is a network, and opens a minute after that is lost', () => {
    expect(calls({ 1: 'touch lan', 9: 'rm lan' })).toEqual([`10: ${OPEN}`]);
  });

  test('closes when a network comes', () => {
    expect(calls({ 4: 'touch lan' })).toEqual([`2: ${OPEN}`, `4: ${CLOSE}`]);
  });

  test('makes way for a look at the router, but not while it has a visitor', () => {
    expect(calls({})).toEqual([`2: ${OPEN}`, `12: ${CLOSE}`, '12: up wallflower-wifi', `14: ${OPEN}`]);
    expect(calls({ 5: 'echo Station >visitor' })).toEqual([`2: ${OPEN}`]);
  });

  test('stays open if there is no router to look for, and shut if it is turned off', () => {
    expect(calls({}, ['access-point'])).toEqual([`2: ${OPEN}`]);
    expect(calls({}, ['wifi'])).toEqual([]);
  });
});
