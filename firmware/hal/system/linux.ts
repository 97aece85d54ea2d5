import { execFile } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { access, constants, readdir, readFile, statfs } from 'node:fs/promises';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { promisify } from 'node:util';
import type { System } from './system.ts';

const LONGEST_RUN_MS = 30_000;

const nothing = (): undefined => undefined;
const codeOf = (error: NodeJS.ErrnoException): string => error.code ?? error.message;

export const linuxSystem: System = {
  get user() {
    try {
      return userInfo().username;
    } catch {
      // A container may run under a number that has no name.
      return String(process.getuid?.());
    }
  },

  // The device tree ends its texts with a zero.
  read: (path) => readFile(path, 'utf8').then((text) => text.replace(/\0+$/, '').trim(), nothing),

  list: (folder) => readdir(folder).catch(() => []),

  writeFault: (path) => access(path, constants.W_OK).then(nothing, codeOf),

  freeBytes: (folder) => statfs(folder).then(({ bavail, bsize }) => bavail * bsize),

  run: (program, ...args) =>
    promisify(execFile)(program, args, { timeout: LONGEST_RUN_MS }).then(({ stdout }) => stdout.trim(), nothing),

  // On loopback, so that the try is not seen from outside. It still clashes with whoever listens on every address.
  async listenFault(protocol, port) {
    const socket =
      protocol === 'tcp'
        ? createServer().listen(port, '127.0.0.1')
        : createSocket({ type: 'udp4', reuseAddr: true }).bind(port, '127.0.0.1');
    const fault = await once(socket, 'listening').then(nothing, codeOf);
    socket.close();
    return fault;
  },
};
