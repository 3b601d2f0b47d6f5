// What a process and all that it started have used, from Linux's /proc.
import { readdirSync, readFileSync } from 'node:fs';

/** Counted from the field after the process's name. System time follows it. */
const UTIME_FIELD = 11;
const TICK_MS = 10;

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

/** By process, in milliseconds. Finer counts exist by thread, but vanish with a thread that ends. */
function runTimes(pid: number) {
  const runTime = (each: number) => {
    const fields = read(`/proc/${each}/stat`).split(') ').at(-1)?.split(' ') ?? [];
    return sum(fields.slice(UTIME_FIELD, UTIME_FIELD + 2).map(Number)) * TICK_MS;
  };
  return new Map(family(pid).map((each) => [each, runTime(each)]));
}

/** Returns the function that reads the CPU time used from now on, in milliseconds. */
export function cpuMeter(pid: number) {
  const before = runTimes(pid);
  return () =>
    sum([...runTimes(pid)].map(([each, ms]) => Math.max(0, ms - (before.get(each) ?? 0))));
}

/** Proportional set size, so that what the processes share counts once. */
export function memoryMb(pid: number) {
  const kilobytes = (each: number) =>
    Number(/^Pss:\s+(\d+)/m.exec(read(`/proc/${each}/smaps_rollup`))?.[1] ?? 0);
  return sum(family(pid).map(kilobytes)) / 1024;
}
