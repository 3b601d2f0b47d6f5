// docs/performance.md gives the method. `--only WORD` runs the scenes whose names hold that word.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Kind } from './clients';
import { seedHistory } from './month';
import { agentsOnScreen, sortLatestChangeFirst, startTimingKeys } from './probe';
import { cpuMeter, memoryMb } from './processes';
import { atLeast, atMost, percentile, print, type Measure } from './report';
import { onStage, type Stage } from './stage';

const RATES = [
  250, 500, 1_000, 1_500, 2_000, 3_000, 4_000, 6_000, 8_000, 12_000, 16_000, 24_000, 32_000,
];
/** An agent who takes ten calls an hour changes state about forty times. */
const EVENTS_AN_HOUR = 40 * 1_000;
/** Holds every slow timer once, and 1,200 samples of latency, so that no single stall sets a p99. */
const STEADY_SECONDS = 60;
const DAY_MS = 86_400_000;
/** How far a ratio may pass 1 and still count as flat. */
const FLAT = 1.25;

interface Effort {
  quick: boolean;
  seconds: number;
}

/** V8 compiles what it has run often. That is over in a shift's first minutes, and is no event's cost. */
async function warmUp(stage: Stage, { seconds }: Effort) {
  await stage.load(1_000, 1_000 * seconds);
  // Its last events must not be counted as the next run's.
  await sleep(1_500);
}

async function highestRate(stage: Stage, { quick }: Effort) {
  let held = { rate: 0, simulatorLoad: 0 };
  for (const rate of RATES.filter((_, index) => !quick || index % 2 === 0)) {
    const found = await stage.latency(rate, quick ? 2 : 5);
    if (found.p99 >= 250) break;
    held = { rate: found.rate, simulatorLoad: found.simulatorLoad };
    // The simulator has no more to give.
    if (found.rate < rate * 0.9) break;
  }
  return held;
}

async function againstTheBaseline(effort: Effort): Promise<Measure[]> {
  const measure = (kind: Kind) =>
    onStage({ kind }, async (stage) => {
      await warmUp(stage, effort);
      const seconds = effort.quick ? effort.seconds : STEADY_SECONDS;
      const { p99 } = await stage.latency(100, seconds);
      const cpu = await stage.cpuMsPerEvent(100, 100 * seconds);
      return { p99, cpu, ...(await highestRate(stage, effort)) };
    });
  const [ours, theirs] = [await measure('product'), await measure('baseline')];
  return [
    atMost('Event to screen, 1,000 agents, 100 events/s, p99', ours.p99, 'ms', 50),
    atMost('Baseline: event to screen, p99', theirs.p99, 'ms'),
    atMost('CPU an event, 1,000 agents, 100 events/s', ours.cpu, 'ms', theirs.cpu / 3),
    atMost('Baseline: CPU an event', theirs.cpu, 'ms'),
    atLeast('Highest rate held with p99 under 250 ms', ours.rate, 'events/s', theirs.rate * 3),
    atMost('Simulator’s load at that rate', ours.simulatorLoad * 100, '% of a core'),
    atMost('Baseline: highest rate held', theirs.rate, 'events/s'),
    atMost('Baseline: simulator’s load at that rate', theirs.simulatorLoad * 100, '% of a core'),
  ];
}

async function slowestKey({ client: { page }, load }: Stage) {
  await page.run(startTimingKeys);
  const loading = load(1_000, 3_000);
  for (const text of [...'mar 5', ...Array(5).fill('')]) {
    await sleep(250);
    const key = text ? { text, key: text } : { key: 'Backspace', windowsVirtualKeyCode: 8 };
    await page.send('Input.dispatchKeyEvent', { type: 'keyDown', ...key });
  }
  await loading;
  return percentile(await page.run(() => window.keyTimes), 1);
}

async function costOf(stage: Stage, { seconds }: Effort) {
  // Every size has as many rows to draw, although a larger floor has more out of sight.
  const sample = await stage.client.page.run(agentsOnScreen);
  await stage.load(1_000, 2_000);
  const cpu = await stage.cpuMsPerEvent(1_000, 500 * seconds, sample);
  return { cpu, memory: memoryMb(stage.client.pid), heap: await stage.heapMb() };
}

async function tenTimesLarger(effort: Effort): Promise<Measure[]> {
  const small = await onStage({}, (stage) => costOf(stage, effort));
  const halfway = effort.quick
    ? undefined
    : await onStage({ agents: 5_500 }, (stage) => costOf(stage, effort));
  return onStage({ agents: 10_000 }, async (stage) => {
    const large = await costOf(stage, effort);
    const { p99, lost } = await stage.latency(1_000, effort.seconds);
    const measures = [
      atMost('Event to screen, 10,000 agents, 1,000 events/s, p99', p99, 'ms', 150),
      atMost('Events lost in that run', lost, 'events', 0),
      atMost('Slowest key in the filter under that load', await slowestKey(stage), 'ms', 100),
      atMost('CPU an event at 10,000 agents, against 1,000', large.cpu / small.cpu, 'times', FLAT),
      atMost('Memory at 10,000 agents, against 1,000', large.memory / small.memory, 'times', 10),
      atMost('Memory at 10,000 agents, all processes', large.memory, 'MB'),
    ];
    if (!halfway) return measures;
    // Electron's fixed cost hides any curve in the totals, and cancels out here.
    const curve = (large.heap - halfway.heap) / (halfway.heap - small.heap);
    const name = 'Heap for the last 4,500 of 10,000 agents, against the 4,500 before';
    return [...measures, atMost(name, curve, 'times', FLAT)];
  });
}

/** The costliest view: every event moves every row on screen. */
async function sortedByTime({ quick, seconds }: Effort): Promise<Measure[]> {
  if (quick) return [];
  const cpu = (agents: number) =>
    onStage({ agents }, async (stage) => {
      await stage.client.page.run(sortLatestChangeFirst);
      await stage.load(1_000, 5_000);
      await sleep(1_500);
      return stage.cpuMsPerEvent(100, 100 * seconds);
    });
  const [small, large] = [await cpu(1_000), await cpu(10_000)];
  return [
    atMost('Sorted by time: CPU an event, 1,000 agents, 100 events/s', small, 'ms'),
    atMost('Sorted by time: at 10,000 agents, against 1,000', large / small, 'times', FLAT),
  ];
}

async function starting({ quick }: Effort): Promise<Measure[]> {
  const median = (values: number[]) => percentile(values, 0.5);
  const starts = async (options: Parameters<typeof onStage>[0]) => {
    const runs = [];
    for (let run = 0; run < (quick ? 1 : 5); run++)
      runs.push(await onStage(options, async ({ client, signInMs }) => ({ ...client, signInMs })));
    return {
      launchMs: median(runs.map(({ launchMs }) => launchMs)),
      signInMs: median(runs.map(({ signInMs }) => signInMs)),
    };
  };
  const slow = async (name: string, tls: '1.2' | '1.3' | null) =>
    atMost(name, (await starts({ roundTripMs: 200, tls })).signInMs, 'ms', 3_000);

  const near = await starts({});
  const measures = [
    atMost('Launch to the sign-in form', near.launchMs, 'ms', 1_500),
    atMost('Sign-in to a full floor of 1,000 agents', near.signInMs, 'ms', 1_000),
    await slow('The same with 200 ms added to each round trip', '1.2'),
  ];
  if (quick) return measures;
  return [
    ...measures,
    await slow('That slow sign-in over TLS 1.3', '1.3'),
    await slow('That slow sign-in over plain HTTP', null),
  ];
}

function idle({ quick }: Effort): Promise<Measure[]> {
  // Start-up's garbage is collected for over half a minute.
  const [settleMs, spanMs] = quick ? [4_000, 6_000] : [45_000, STEADY_SECONDS * 1_000];
  return onStage({}, async ({ client }) => {
    const load = async () => {
      await sleep(settleMs);
      const cpuMs = cpuMeter(client.pid);
      await sleep(spanMs);
      return (cpuMs() / spanMs) * 100;
    };
    const shown = await load();
    // A virtual display has no window manager to minimise with. To the page, hiding is the same.
    await client.main.run(() =>
      process
        .getBuiltinModule('module')
        .createRequire(process.execPath)('electron')
        .BrowserWindow.getAllWindows()[0]
        .hide(),
    );
    return [
      atMost('Idle with 1,000 ticking agents', shown, '% of a core', 3),
      atMost('Idle when minimised', await load(), '% of a core', 0.5),
    ];
  });
}

function shift({ quick }: Effort): Promise<Measure[]> {
  return onStage({}, async ({ heapMb, load }) => {
    const heapAfter = async (hours: number) => {
      await load(5_000, hours * EVENTS_AN_HOUR * (quick ? 0.2 : 1));
      await sleep(2_000);
      return heapMb();
    };
    const [first, last] = [await heapAfter(1), await heapAfter(11)];
    return [
      atMost(
        'Heap growth from a shift’s first hour to its twelfth',
        (last / first - 1) * 100,
        '%',
        10,
      ),
      atMost('Main and renderer heaps at the end of the shift', last, 'MB', 150),
    ];
  });
}

function timeline({ quick }: Effort): Promise<Measure[]> {
  return onStage({}, async ({ client: { page, home }, signInAgain }) => {
    // The product makes the file and lists the teams' members. It is closed while the past is added.
    await sleep(2_500);
    await page.run(() => window.floorwatch.run('disconnect', {}));
    await sleep(500);
    const until = Date.now() - 60_000;
    seedHistory(home, quick ? 5 : 30, until);
    await signInAgain();
    await sleep(quick ? 1_000 : 5_000);

    const times = [];
    for (let day = 1; day <= 5; day++) {
      const period = { from: until - day * DAY_MS, to: until - (day - 1) * DAY_MS };
      const of = { type: 'team', id: String(5_000 + day) };
      const { ms, spells } = await page.run(
        async (input) => {
          const startedAt = performance.now();
          const value = JSON.parse((await window.floorwatch.run('readTimeline', input)).value);
          return {
            ms: performance.now() - startedAt,
            spells: value.agents.flatMap((agent) => agent.spells).length,
          };
        },
        { of, period },
      );
      if (spells < 15_000) throw new Error(`A team’s day has only ${spells} spells`);
      times.push(ms);
    }
    return [
      atMost(
        'A team’s day from 30 days of 1,000 agents, slowest of 5',
        percentile(times, 1),
        'ms',
        200,
      ),
    ];
  });
}

const SCENES = {
  againstTheBaseline,
  tenTimesLarger,
  sortedByTime,
  starting,
  idle,
  shift,
  timeline,
};

export async function run(args: string[]) {
  const quick = args.includes('--quick');
  const only = args.includes('--only') ? args[args.indexOf('--only') + 1] : '';
  const measures = [];
  for (const [name, scene] of Object.entries(SCENES)) {
    if (name.toLowerCase().includes(only))
      measures.push(...(await scene({ quick, seconds: quick ? 5 : 20 })));
  }
  print(measures, args);
}
