import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Card } from './card.ts';

/** Under this address the guest reaches our loopback. */
export const OUR_ADDRESS = '10.0.2.2';
/** The guest's ports, on our loopback. */
export const PORTS = { page: 8080, ssh: 2222 };

const LONGEST_COMMAND_MS = 900_000;

/** QEMU's plain ARM machine, with the processor and the memory of a Zero 2 W. */
export class Guest {
  readonly #card: Card;
  readonly #folder: string;
  #qemu: ChildProcess | undefined;
  #boots = 0;

  /** `folder` holds the SSH key as `key`, and gets the console's logs. */
  constructor(card: Card, folder: string) {
    this.#card = card;
    this.#folder = folder;
  }

  /** QEMU runs none of the Pi's firmware, so this takes the kernel and its command line from the card in its place. */
  powerUp(): void {
    const [kernel, initrd] = [join(this.#folder, 'kernel'), join(this.#folder, 'initrd')];
    writeFileSync(kernel, this.#card.read('vmlinuz*'));
    writeFileSync(initrd, this.#card.read('initrd*'));
    const commandLine = `${this.#card.read('cmdline.txt').toString().trim()} console=ttyAMA0 systemd.journald.forward_to_console=1`;
    const forwards = [`tcp::${PORTS.page}-:80`, `tcp::${PORTS.ssh}-:22`];
    const args = [
      ['-M', 'virt', '-cpu', 'cortex-a53', '-smp', '2', '-m', '512', '-no-reboot', '-display', 'none'],
      ['-kernel', kernel, '-initrd', initrd, '-append', commandLine],
      ['-drive', `file=${this.#card.path.replaceAll(',', ',,')},if=virtio,format=raw`],
      ['-netdev', `user,id=lan,${forwards.map((forward) => `hostfwd=${forward}`).join(',')}`],
      ['-device', 'virtio-net-pci,netdev=lan,romfile=', '-device', 'virtio-rng-pci', '-device', 'i6300esb'],
      ['-serial', `file:${join(this.#folder, `boot-${++this.#boots}.log`)}`, '-monitor', 'stdio'],
    ];
    this.#qemu = spawn('qemu-system-aarch64', args.flat(), { stdio: ['pipe', 'ignore', 'inherit'] });
  }

  /** False once the guest has reset itself, as its watchdog makes it do. */
  get isRunning(): boolean {
    return this.#qemu?.exitCode === null && this.#qemu.signalCode === null;
  }

  /** Whatever the guest has not handed to the disk by now is lost. */
  async cutPower(): Promise<void> {
    if (!this.isRunning) return;
    this.#qemu!.kill('SIGKILL');
    await once(this.#qemu!, 'exit');
  }

  plugEthernet(isIn: boolean): void {
    this.#qemu!.stdin!.write(`set_link lan ${isIn ? 'on' : 'off'}\n`);
  }

  /** Runs a script as root. The host key must stay the same from boot to boot. */
  async ssh(script: string, input?: Uint8Array): Promise<string> {
    const options = [
      'BatchMode=yes',
      'LogLevel=error',
      'StrictHostKeyChecking=accept-new',
      'IdentitiesOnly=yes',
      'UserKnownHostsFile=known_hosts',
    ];
    const args = ['-F', 'none', '-i', 'key', '-p', String(PORTS.ssh), ...options.flatMap((option) => ['-o', option])];
    const running = promisify(execFile)('ssh', [...args, 'root@127.0.0.1', `set -e; ${script}`], {
      cwd: this.#folder,
      timeout: LONGEST_COMMAND_MS,
    });
    running.child.stdin!.on('error', () => {}).end(input);
    return (await running).stdout.trim();
  }
}
