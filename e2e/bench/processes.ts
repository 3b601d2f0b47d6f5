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

export function cpuMs(pid: number) {
  const ticks = (each: number) =>
    read(`/proc/${each}/stat`).split(') ')[1]?.split(' ').slice(11, 13).map(Number) ?? [];
  return sum(family(pid).flatMap(ticks)) * 10;
}

/** Proportional set size, so that what the processes share counts once. */
export function memoryMb(pid: number) {
  const kilobytes = (each: number) =>
    Number(/^Pss:\s+(\d+)/m.exec(read(`/proc/${each}/smaps_rollup`))?.[1] ?? 0);
  return sum(family(pid).map(kilobytes)) / 1024;
}
