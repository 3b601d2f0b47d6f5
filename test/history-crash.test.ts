// The built desktop, with its real worker thread. It needs `npm run build`.
import { on, once } from 'node:events';
import { BLANK_SIGN_IN_FORM } from '@common/state';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { startCommand } from './support/command';
import { scratchFolder } from './support/scratch';
import { realWorld, SUPERVISOR } from './support/world';

async function signedInDesktop(home: string, server: string) {
  const command = startCommand(['--browser'], { FLOORWATCH_HOME: home });
  onTestFinished(async () => void (await command.stop('SIGKILL')));
  const { host, search } = new URL(await command.nextLine());
  const socket = new WebSocket(`ws://${host}/bridge${search}`);
  await once(socket, 'open');
  const send = (name: string, input: object) =>
    socket.send(JSON.stringify({ id: 1, command: { name, input } }));
  const messages = on(socket, 'message');
  async function next() {
    return JSON.parse(String((await messages.next()).value[0]));
  }
  send('signIn', { ...BLANK_SIGN_IN_FORM, ...SUPERVISOR, server });
  while ((await next()).patch?.values.history?.status !== 'recording');
  return { command, send, next };
}

test('after kill -9, at most two seconds are missing, and the rest is a gap', async () => {
  const world = await realWorld();
  const home = await scratchFolder();
  const first = await signedInDesktop(home, world.nodes[0].url);
  const from = Date.now();
  for (let turn = 0; Date.now() < from + 2_700; turn++) {
    await world.post('/agents/2001/state', { state: turn % 2 ? 'NOT_READY' : 'READY' });
    while (!(await first.next()).patch?.tables.agents);
  }
  const killedAt = Date.now();
  await first.command.stop('SIGKILL');

  const second = await signedInDesktop(home, world.nodes[1].url);
  second.send('readTimeline', {
    of: { type: 'agent', id: '2001' },
    period: { from, to: from + 60_000 },
  });
  let packed;
  while (!(packed = (await second.next()).reply?.value));
  const timeline = JSON.parse(packed);
  expect(timeline.gaps).toHaveLength(1);
  const [gap] = timeline.gaps;
  expect(killedAt - gap.from).toBeLessThanOrEqual(2_000);
  expect(gap.to).toBeGreaterThan(killedAt);

  const isEarly = (at: number) => at > from && at < killedAt - 2_000;
  const happened = (await world.record()).changes.filter(
    ({ agentId, at }) => agentId === '2001' && isEarly(at),
  );
  const kept = timeline.agents[0].spells.map((spell: { from: number }) => spell.from);
  expect(happened.length).toBeGreaterThan(0);
  expect(kept.filter(isEarly)).toEqual(happened.map(({ at }) => at));
  expect((await second.command.stop()).code).toBe(0);
});
