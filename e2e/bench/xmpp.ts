// Tries the client on an XMPP server that is already running, behind the simulator's REST.
import { exec } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual, parseArgs, promisify } from 'node:util';
import { systemRuntime } from '../../main/runtime/runtime';
import { startCommand } from '../../test/support/command';
import { controlAt } from '../../test/support/control';
import { Desktop } from '../../test/support/desktop';
import { subscribersOn } from '../../test/support/outside';
import { slowProxy } from './link';
import { atLeast, atMost, print } from './report';

const SIGN_INS = 100;
const AGENTS = 1_000;
const ROUND_TRIP_MS = 30;
const JITTER_MS = 10;
/** An agent whose state has stood for this long must be shown in it. */
const SETTLE_MS = 3_000;
const PATIENCE_MS = 120_000;

type Trial = Awaited<ReturnType<typeof startTrial>>;

async function startTrial(url: string, domain: string, transport: string) {
  const options = ['--release', '12.6', '--agents', `${AGENTS}`, '--head-start', '20'];
  const outside = ['--xmpp', url, '--xmpp-domain', domain];
  const simulator = startCommand(['simulate', '--json', ...options, ...outside]);
  const { nodes, control, accounts } = JSON.parse(await simulator.nextLine());
  const proxy = await slowProxy(url, ROUND_TRIP_MS, JITTER_MS);
  // With one node, a failure cannot be hidden by a failover.
  await controlAt(control).post('/nodes/B/crash');
  const notificationPort = Number(new URL(proxy.url).port);
  return {
    ...controlAt(control),
    subscribers: () => subscribersOn({ url: new URL(url), domain }, accounts[0]),
    desktop: (account = 0) =>
      new Desktop({
        runtime: systemRuntime(() => undefined),
        drive: (promise) => promise,
        signIn: { server: nodes[0].url, notificationPort, transport, ...accounts[account] },
      }),
    stop: () => simulator.stop().then(proxy.close),
  };
}

/** 1 if the work ends well and in time, and otherwise 0. */
async function works(work: Promise<unknown>) {
  const late = sleep(PATIENCE_MS, 0, { ref: false });
  return Promise.race([work.then(() => 1), late]).catch((error) => (console.error(error), 0));
}

async function signIns(trial: Trial) {
  let count = 0;
  for (let run = 0; run < SIGN_INS; run++) {
    const desktop = trial.desktop();
    const signedIn = await works(desktop.signIn());
    const isLive = desktop.state.teamsFeed.status === 'live' && !desktop.log.length;
    if (signedIn && isLive) count++;
    else console.error(desktop.log);
    await desktop.close();
  }
  return [atLeast('Sign-ins at the first try', count, 'sign-ins', SIGN_INS)];
}

async function wrongRows(trial: Trial, desktop: Desktop) {
  const before = await trial.truth();
  await sleep(SETTLE_MS);
  const rows = desktop.agents;
  const after = await trial.truth();
  const byId = ({ agents }: typeof after) => new Map(agents.map((agent) => [agent.id, agent]));
  const truths = [byId(before), byId(after)];
  return rows.filter(({ id, state, stateChangeTime }) => {
    const [was, is] = truths.map((agents) => agents.get(id));
    const isRight = state === is?.state && stateChangeTime === Date.parse(is.stateChangeTime);
    return isDeepStrictEqual(was, is) && !isRight;
  }).length;
}

/** Queue figures never stand still, so they are frozen and compared with a fresh sign-in's. */
async function wrongQueues(trial: Trial, desktop: Desktop) {
  await trial.quirks({ queueStatistics: 'frozen' });
  const witness = await trial.desktop(2).signIn();
  await sleep(SETTLE_MS);
  const wrong = witness.queues.filter(
    ({ id, statistics }) =>
      !isDeepStrictEqual(desktop.store.tables.queues.get(id)?.statistics, statistics),
  );
  await witness.close();
  return wrong.length;
}

async function busyFloor(trial: Trial, desktop: Desktop, minutes: number) {
  const endsAt = Date.now() + minutes * 60_000;
  let [commands, failed, wrong, changes] = [0, 0, 0, 0];
  const stop = desktop.store.subscribe(({ tables }) => (changes += tables.agents?.put.length ?? 0));
  while (Date.now() < endsAt) {
    const state = commands++ % 2 ? 'NOT_READY' : 'READY';
    failed += 1 - (await works(desktop.run('setAgentState', { agentId: '1002', state })));
    wrong += await wrongRows(trial, desktop);
  }
  stop();
  wrong += await wrongQueues(trial, desktop);
  const lost = desktop.statuses.filter((status) => status === 'recovering').length;
  return [
    atLeast('Changes to agents', changes, 'changes'),
    atLeast('Commands', commands, 'commands'),
    atMost('Commands that failed', failed, 'commands', 0),
    atMost('Sessions lost', lost, 'sessions', 0),
    atMost('Rows that differed from the truth', wrong, 'rows', 0),
  ];
}

async function monitorCall(trial: Trial, supervisor: Desktop, agent: Desktop) {
  await agent.run('setState', { state: 'NOT_READY' }).catch(() => undefined);
  if (!agent.dialogs.length) await trial.post('/agents/1002/call');
  await agent.until(() => agent.dialogs.length);
  await agent.run('controlCall', { dialogId: agent.dialogs[0].id, action: 'ANSWER' });
  await supervisor.until(() => supervisor.agent('1002')?.state === 'TALKING');
  await supervisor.run('monitor', { agentId: '1002' });
  await supervisor.until(() => supervisor.dialogs[0]?.state === 'ACTIVE');
  await agent.run('controlCall', { dialogId: agent.dialogs[0].id, action: 'DROP' });
  await supervisor.until(() => !supervisor.dialogs.length);
}

async function restart(trial: Trial, desktop: Desktop, command: string) {
  await Promise.all([promisify(exec)(command), desktop.until(() => !desktop.node)]);
  await desktop.until(() => desktop.node);
  await sleep(10_000);
  if (await wrongRows(trial, desktop)) throw new Error('Rows are wrong after the restart');
}

export async function run(args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      domain: { type: 'string', default: 'localhost' },
      transport: { type: 'string', default: 'bosh' },
      minutes: { type: 'string', default: '10' },
      restart: { type: 'string' },
      json: { type: 'boolean' },
    },
  });
  const trial = await startTrial(positionals[0], values.domain, values.transport);
  try {
    const measures = await signIns(trial);
    const [supervisor, agent] = [await trial.desktop().signIn(), await trial.desktop(1).signIn()];
    const monitored = await works(monitorCall(trial, supervisor, agent));
    measures.push(atLeast('Monitored call', monitored, 'worked', 1));
    measures.push(...(await busyFloor(trial, supervisor, Number(values.minutes))));
    if (values.restart) {
      const recovered = await works(restart(trial, supervisor, values.restart));
      measures.push(atLeast('Restart', recovered, 'worked', 1));
    }
    await Promise.all([supervisor.close(), agent.close()]);
    const left = (await trial.subscribers()).filter((jid) => jid.includes('/'));
    measures.push(atMost('Subscriptions left behind', left.length, 'subscriptions', 0));
    print(measures, args);
  } finally {
    await trial.stop();
  }
}
