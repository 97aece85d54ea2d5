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

/** The proportional set size, which shares each page out among the processes that have it. */
function ownMemoryMb(pid) {
  return Number(/^Pss:\s+(\d+)/m.exec(readProc(pid, 'smaps_rollup'))?.[1] ?? 0) / 1024;
}

/** Without the pages of files, whose share depends on who else runs the same programs. */
export function heapMemoryMb(pid) {
  return Number(/^Pss_Anon:\s+(\d+)/m.exec(readProc(pid, 'smaps_rollup'))?.[1] ?? 0) / 1024;
}

/** Of a process and all that it started. */
export function memoryMb(pid) {
  return [pid, ...descendantsOf(pid)].reduce((sum, each) => sum + ownMemoryMb(each), 0);
}

export function engineOf(pid) {
  return descendantsOf(pid).find((child) => readProc(child, 'cmdline').includes('engine.js'));
}

/** Of the main thread. 0 unless it is a real-time one. */
export const realTimePriorityOf = (pid) => Number(readProc(pid, 'stat').split(') ')[1].split(' ')[37]);
