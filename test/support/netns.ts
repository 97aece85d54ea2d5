/** A private network of two hosts, for broadcast, multicast, scans and OLA. Nothing sent there leaves the machine. */
import { execFile, execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { available, hasPrograms } from './peers.ts';

const ip = (line) => execFileSync('ip', line.split(' '));

/** For `describe.runIf(hasNamespaces())`. */
export function hasNamespaces() {
  const allowed = spawnSync('unshare', ['--net', '--mount', 'true']).status === 0;
  return hasPrograms('ip') && available('root, to make network namespaces', allowed);
}

/** Starts a program, and ends it with the test. `output()` is what it has printed so far. */
export function startProgram([program, ...args]) {
  const child = spawn(program, args);
  const exited = once(child, 'close');
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].on('data', (chunk) => {
      printed[stream] += chunk;
    });
  }
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    await exited;
  };
  onTestFinished(() => stop());
  return { child, stop, output: () => printed.stdout, errors: () => printed.stderr };
}

function createHost(address) {
  const name = `wallflower-${randomBytes(4).toString('hex')}`;
  ip(`netns add ${name}`);
  onTestFinished(() => void ip(`netns del ${name}`));
  ip(`-n ${name} link set lo up`);
  const prefix = ['ip', 'netns', 'exec', name];
  const run = async (...command) =>
    (await promisify(execFile)('ip', [...prefix.slice(1), ...command], { maxBuffer: 2 ** 26 })).stdout;
  return {
    name,
    address,
    /** For `startBox({ prefix })`. */
    prefix,
    /** Such as `ip('link set eth0 down')`. */
    ip: (line) => void ip(`-n ${name} ${line}`),
    /** Runs a command to its end, and returns what it printed. */
    run,
    start: (...command) => startProgram([...prefix, ...command]),
    /** A GET, or with a body a POST, from inside the host. Returns the parsed JSON. */
    async json(url, body) {
      const script = `const [url, body] = process.argv.slice(1);
        const request = body && { method: 'POST', body, headers: { 'content-type': 'application/json' } };
        fetch(url, request).then((answer) => answer.text()).then(console.log);`;
      return JSON.parse(
        await run(process.execPath, '-e', script, String(url), ...(body ? [JSON.stringify(body)] : [])),
      );
    },
  };
}

/** Joins two hosts by a cable. `addresses` are those of its ends, in a /24. */
export function connect(hosts, name, addresses) {
  ip(`-n ${hosts[0].name} link add ${name} type veth peer name ${name} netns ${hosts[1].name}`);
  hosts.forEach((host, i) => {
    host.ip(`addr add ${addresses[i]}/24 brd + dev ${name}`);
    host.ip(`link set ${name} up`);
  });
}

/** `box` is 10.77.0.2 and `peer` is 10.77.0.1, each on its `eth0`. Both go when the test ends. */
export function createNetwork({ multicastRoute = true } = {}) {
  const [box, peer] = [createHost('10.77.0.2'), createHost('10.77.0.1')];
  connect([box, peer], 'eth0', [box.address, peer.address]);
  for (const host of multicastRoute ? [box, peer] : [peer]) host.ip('route add 224.0.0.0/4 dev eth0');
  return { box, peer };
}
