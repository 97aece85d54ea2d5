/** Finds the processes that a box has started, through /proc. */
import { readdirSync, readFileSync } from 'node:fs';

/** Empty once the process has ended. */
export function readProc(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** Children, their children, and so on. */
export function descendantsOf(pid) {
  const parents = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((name) => [Number(name), Number(/\) \S (\d+)/.exec(readProc(name, 'stat'))?.[1])]);
  const below = (parent) => parents.flatMap(([child, its]) => (its === parent ? [child, ...below(child)] : []));
  return below(pid);
}

export function engineOf(pid) {
  return descendantsOf(pid).find((child) => readProc(child, 'cmdline').includes('engine.js'));
}
