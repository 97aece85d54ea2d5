/** The real script on real partitions, made by the script that writes the image. */
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readSync, truncateSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { available, hasPrograms } from '../support/peers.ts';
import { tempDir } from '../support/temp.ts';

const MIB = 2 ** 20;
const CARD_BYTES = 2048 * MIB;
const canLoop = process.getuid?.() === 0 && spawnSync('losetup', ['--find']).status === 0;
const sh = (script, ...args) => execFileSync('sh', ['-ec', script, '-', ...args], { encoding: 'utf8', stdio: 'pipe' });

function flashedCard() {
  const dir = tempDir();
  const image = join(dir, 'card.img');
  for (const folder of ['boot/firmware', 'data', 'run', 'var/lib/wallflower']) {
    mkdirSync(join(dir, 'root', folder), { recursive: true });
  }
  writeFileSync(join(dir, 'root/boot/firmware/config.txt'), '');
  sh('provisioning/image/pack.sh "$1/root" 12345678 "$2"', dir, image);
  truncateSync(image, CARD_BYTES);
  const disk = sh('losetup --find --show "$1"', image).trim();
  onTestFinished(() => void sh('partx --delete "$1" || true; losetup --detach "$1"', disk));
  sh('partx --update "$1"', disk);

  function withPartition(number, work) {
    const file = openSync(`${disk}p${number}`, 'rs+');
    try {
      return work(file);
    } finally {
      closeSync(file);
    }
  }
  return {
    /** Boots, and runs `script` in the service's folder. The mounts end with their namespace. */
    boot(script) {
      const steps = `rm -f "$2"/run/*; provisioning/boot/storage.sh "$1" "$2" >&2; cd "$2/var/lib/wallflower"; ${script}`;
      const out = sh('unshare --mount sh -ec "$@"', steps, '-', disk, join(dir, 'root')).trim();
      const problem = join(dir, 'root/run/wallflower-storage-problem');
      return { out, problem: existsSync(problem) ? sh('cat "$1"', problem) : undefined };
    },
    overwrite: (number, atBytes, bytes) =>
      withPartition(number, (file) => writeSync(file, bytes, 0, bytes.length, atBytes)),
    read(number, atBytes, length) {
      const bytes = Buffer.alloc(length);
      withPartition(number, (file) => readSync(file, bytes, 0, length, atBytes));
      return bytes;
    },
    /** Overwrites the superblock and each of its copies. */
    ruin(number) {
      for (const block of [0, 32_768, 98_304, 163_840]) this.overwrite(number, block * 4096, Buffer.alloc(8192, 0x55));
    },
    dataEndBytes: () => (Number(sh('partx --noheadings --output END --nr 4 "$1"', disk)) + 1) * 512,
    loseSpare: () => sh('partx --delete --nr 3 "$1"', disk),
  };
}

describe.runIf(hasPrograms('sfdisk', 'mkfs.vfat', 'mcopy', 'e2fsck') && available('loop devices', canLoop))(
  'the data partition',
  () => {
    // Growing the mounted file system takes a right that containers lack, so the boot under QEMU checks that.
    test('grows to fill the card, and keeps its files', () => {
      const card = flashedCard();
      expect(card.boot('echo mine >show.json').problem).toBeUndefined();
      expect(card.dataEndBytes()).toBe(CARD_BYTES);
      expect(card.boot('cat show.json')).toEqual({ out: 'mine', problem: undefined });
    });

    test('is repaired when its superblock is gone', () => {
      const card = flashedCard();
      card.boot('echo mine >show.json');
      card.overwrite(4, 0, Buffer.alloc(8192));
      expect(card.boot('cat show.json')).toEqual({ out: 'mine', problem: expect.stringMatching(/has been repaired/) });
      expect(card.boot('true').problem).toBeUndefined();
    });

    test('is set aside untouched when it is beyond repair, and the spare takes over for good', () => {
      const card = flashedCard();
      card.boot('echo mine >show.json');
      card.ruin(4);
      const before = card.read(4, 0, 32 * MIB);
      expect(card.boot('ls; echo new >show.json')).toEqual({ out: '', problem: expect.stringMatching(/set aside/) });
      expect(card.boot('cat show.json')).toEqual({ out: 'new', problem: expect.stringMatching(/set aside/) });
      expect(card.read(4, 0, 32 * MIB).equals(before)).toBe(true);
    });

    test('gives way to memory when the spare fails too', () => {
      const card = flashedCard();
      card.boot('true');
      card.ruin(4);
      card.loseSpare();
      expect(card.boot('touch show.json; stat -f -c %T .')).toEqual({
        out: 'tmpfs',
        problem: expect.stringMatching(/every change is lost/),
      });
    });
  },
);
