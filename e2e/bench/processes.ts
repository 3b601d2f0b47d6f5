// What a process and all that it started have used, from Linux's /proc.
import { readdirSync, readFileSync } from 'node:fs';

function read(path: string) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    // It has ended meanwhile.
    return '';
  }
}

const threadsOf = (pid: number) =>
  read(`/proc/${pid}/stat`) ? readdirSync(`/proc/${pid}/task`) : [];

function family(pid: number): number[] {
  const children = threadsOf(pid).flatMap((thread) =>
    read(`/proc/${pid}/task/${thread}/children`).split(' '),
  );
  return [pid, ...children.filter(Boolean).map(Number).flatMap(family)];
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** By thread, in nanoseconds. A process's own total counts in 10 ms, too coarse for an idle one. */
function runTimes(pid: number) {
  const paths = family(pid).flatMap((each) =>
    threadsOf(each).map((thread) => `/proc/${each}/task/${thread}/schedstat`),
  );
  return new Map(paths.map((path) => [path, parseInt(read(path)) || 0]));
}

/** Returns the function that reads the CPU time used from now on, in milliseconds. */
export function cpuMeter(pid: number) {
  const before = runTimes(pid);
  return () =>
    sum([...runTimes(pid)].map(([path, ns]) => Math.max(0, ns - (before.get(path) ?? 0)))) / 1e6;
}

/** Proportional set size, so that what the processes share counts once. */
export function memoryMb(pid: number) {
  const kilobytes = (each: number) =>
    Number(/^Pss:\s+(\d+)/m.exec(read(`/proc/${each}/smaps_rollup`))?.[1] ?? 0);
  return sum(family(pid).map(kilobytes)) / 1024;
}
