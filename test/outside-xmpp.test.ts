// The whole client, with the simulator's REST in front of an XMPP server that we did not write.
import { describe, expect, onTestFinished, test } from 'vitest';
import { startSimulator } from '../simulator';
import { startCommand } from './support/command';
import { subscribersOn } from './support/outside';
import { DOMAIN, startProsody } from './support/prosody';
import { AGENT, realWorld, SUPERVISOR } from './support/world';

async function emptyProsody() {
  const prosody = await startProsody({ isEmpty: true });
  onTestFinished(() => prosody.stop());
  return { ...prosody, url: new URL(`http://127.0.0.1:${prosody.port}`), domain: DOMAIN };
}

// Prosody is packaged for Linux, where npm test installs it.
describe.runIf(process.platform === 'linux')('through Prosody', () => {
  test.each(['bosh', 'websocket'] as const)(
    'over %s a supervisor follows the floor, monitors a call and outlasts a restart',
    async (transport) => {
      const prosody = await emptyProsody();
      const world = await realWorld({ release: '12.6', xmpp: prosody.url, xmppDomain: DOMAIN });
      await world.post('/nodes/B/crash');
      const desktop = await world.desktop().signIn({ transport });
      await world.post('/agents/2001/call');
      await desktop.until(() => desktop.agent('2001')?.state === 'TALKING');
      await desktop.run('monitor', { agentId: '2001' });
      await desktop.until(() => desktop.dialogs[0]?.state === 'ACTIVE');

      await Promise.all([prosody.restart(), desktop.until(() => !desktop.node)]);
      await desktop.until(() => desktop.node);
      await world.post(`/agents/${AGENT.id}/state`, { state: 'READY' });
      await desktop.until(() => desktop.agent(AGENT.id)?.state === 'READY');

      await desktop.run('disconnect', {});
      const subscribers = new Set(await subscribersOn(prosody, SUPERVISOR));
      expect([...subscribers]).toEqual([`1001@${DOMAIN}`]);
    },
  );

  test('`simulate --xmpp` serves `watch`, and says when the web app goes', async () => {
    const { url } = await emptyProsody();
    const outside = ['--xmpp', url.href, '--xmpp-domain', DOMAIN];
    const simulate = startCommand(['simulate', '--json', '--no-traffic', ...outside]);
    onTestFinished(async () => void (await simulate.stop()));
    const { nodes, control } = JSON.parse(await simulate.nextLine());
    const args = ['watch', '--primary', nodes[0].url, '--user', '1001'];
    const watch = startCommand(args, { FLOORWATCH_PASSWORD: SUPERVISOR.password });
    onTestFinished(async () => void (await watch.stop()));

    await watch.lineWith({ type: 'connection', status: 'online', node: nodes[0].url });
    await fetch(`${control}/nodes/A/webapp-down`, { method: 'POST' });
    expect(await watch.lineWith({ status: 'recovering' })).toMatchObject({ loss: 'web-app' });
  });

  test('a wrong domain stops the simulator, with the reason', async () => {
    const { url } = await emptyProsody();
    await expect(startSimulator({ xmpp: url, xmppDomain: 'other.test' })).rejects.toThrow(
      /cannot be used: it ended the session/,
    );
  });
});

test('`simulate --xmpp` takes only an address on loopback', async () => {
  const { code, stderr } = await startCommand(['simulate', '--xmpp', 'finesse.test']).finished;
  expect([code, stderr]).toEqual([1, expect.stringContaining('on loopback')]);
});
