/** The life of one card. run.sh starts this in a network of its own. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Show } from '../../firmware/core/show.ts';
import type { State } from '../../firmware/core/state.ts';
import { Card } from './card.ts';
import { Guest } from './guest.ts';
import {
  checkHelpers,
  checkPackage,
  checkRemoval,
  checkStripProcess,
  checkSystem,
  checkUpdate,
  checkWatchdog,
  checkWifi,
  WIFI,
} from './inside.ts';
import { getJson, numberedShow, PASSWORD, playingNumber, request, SCENES } from './outside.ts';
import { eventually, passed } from './progress.ts';

const [image, deb, folder, cuts] = process.argv.slice(2) as [string, string, string, string];
const DROPPED_NUMBER = 1;
const SAVES_BEFORE_A_CUT = 5;

const card = new Card(image, folder);
const guest = new Guest(card, folder);

/** Fills in the card's own file, and saves it as Notepad's "Unicode". */
function prepareCard(): void {
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', join(folder, 'key')]);
  const values: Record<string, string> = {
    password: PASSWORD,
    'host name': 'lobby',
    'wifi name': WIFI.name,
    'wifi password': WIFI.password,
    'wifi country': 'DE',
    'wifi address': WIFI.address,
    'ssh key': readFileSync(join(folder, 'key.pub'), 'utf8').trim(),
  };
  const template = card.read('wallflower.txt').toString();
  const text = template.replace(/^([a-z ]+) =/gm, (line, key) => `${line} ${values[key] ?? ''}`);
  card.write('wallflower.txt', Buffer.from(`\uFEFF${text}`, 'utf16le'));
  card.write('lobby.json', numberedShow(DROPPED_NUMBER));
}

/** Resolves with the number of the show that plays, once the page answers too. */
async function boot(): Promise<number> {
  const startMs = performance.now();
  guest.powerUp();
  const number = await eventually(guest, playingNumber);
  passed(`Art-Net frames leave ${Math.round((performance.now() - startMs) / 1000)} s after power-up`);
  await eventually(guest, async () => assert.match(await (await request('/')).text(), /<html/i));
  return number;
}

async function firstBoot(): Promise<void> {
  assert.equal(await boot(), DROPPED_NUMBER);
  assert.equal((await request('/api/show', { headers: {} })).status, 401);
  assert.deepEqual((await getJson<State>('/api/state')).problems, []);
  passed('the dropped show plays, and the page asks for the password of wallflower.txt');
  await checkSystem(guest);
  await checkPackage(guest);
  await checkStripProcess(guest);
  await checkHelpers(guest);
  await checkWifi(guest, () => readFileSync(join(folder, 'boot-1.log'), 'utf8'));
  await checkWatchdog(guest);
  await checkUpdate(guest, deb);
}

/** Saves one show after another until the power is cut. Resolves with the last that was acknowledged. */
async function saveUntilCut(from: number): Promise<number> {
  let saved = from;
  const save = async (): Promise<void> => {
    assert.equal((await request('/api/show', { method: 'PUT', body: numberedShow(saved + 1) })).status, 200);
    saved++;
  };
  while (saved < from + SAVES_BEFORE_A_CUT) await save();
  const cut = setTimeout(randomInt(2000)).then(() => guest.cutPower());
  await assert.rejects(async () => {
    for (;;) await save();
  }, /fetch failed/);
  await cut;
  return saved;
}

async function powerCuts(): Promise<void> {
  let number = DROPPED_NUMBER;
  for (let cut = 1; cut <= Number(cuts); cut++) {
    const saved = await saveUntilCut(number);
    number = await boot();
    assert.ok(number === saved || number === saved + 1, `save ${saved} was acknowledged, but ${number} plays`);
    assert.equal((await getJson<Show>('/api/show')).scenes.length, SCENES);
    assert.deepEqual((await getJson<State>('/api/state')).problems, []);
    passed(`cut ${cut}: save ${saved} was the last acknowledged, and save ${number} plays whole`);
  }
  await eventually(guest, () => guest.ssh('true'));
  await guest.cutPower();
  assert.match(card.read('wallflower-report.txt').toString(), /No mistakes were found/);
  assert.ok(!card.bootPartition().includes(Buffer.from('sécret', 'utf16le')), 'a password is on the boot partition');
  passed('the host key is still the same, and no password is left anywhere on the boot partition');
}

async function ruinedData(): Promise<void> {
  card.ruinData();
  rmSync(join(folder, 'known_hosts'));
  assert.equal(await boot(), DROPPED_NUMBER);
  await eventually(guest, () => guest.ssh('grep -q "set aside" /boot/firmware/wallflower-report.txt'));
  passed('with its data ruined it starts on the spare partition, plays the dropped show, and says so');
  await checkRemoval(guest);
}

try {
  prepareCard();
  await firstBoot();
  await powerCuts();
  await ruinedData();
  console.log('The image has passed.');
} catch (error) {
  console.error(error, `\nThe guest's logs are in ${folder}.`);
  process.exitCode = 1;
} finally {
  await guest.cutPower();
}
