import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Values } from '@common/admin/resource';
import { SAMPLE_CALL } from '@common/admin/sample-call';
import { isOnAllowedHost } from '@common/pop-hosts';
import { describe, expect, test } from 'vitest';
import { ManagedSettings, openManagedSettings } from '../main/storage/managed-settings';
import { MemorySettings, type SettingsStore } from '../main/storage/settings';
import type { Fields } from '../main/xml/write';
import { administering } from './support/admin';
import { scratchFolder } from './support/scratch';
import { action, pop, workflow, workflowsBody } from './support/workflows';
import { AGENT, virtualWorld } from './support/world';

const SAMPLES = join(import.meta.dirname, '../main/storage/samples');

const allowing = (allowedHosts: string[], locked = false) =>
  new ManagedSettings(new MemorySettings(), { pops: { allowedHosts, locked } });

async function agentWith(actions: Fields[], settings?: SettingsStore) {
  const world = await virtualWorld();
  await world.post('/workflows', workflowsBody(workflow('w', 'CALL_ARRIVES', actions)));
  const desktop = await world.desktop(AGENT, settings).signIn();
  async function ring(callVariable6: string) {
    const { dialogId } = await world.post('/agents/1002/call', {
      variables: { callVariable6, callVariable1: 'A&B' },
    });
    await world.advance(500);
    return { dialogId, outcome: desktop.state.workflowRuns[0].actions[0] };
  }
  return { world, desktop, ring, opened: () => desktop.pops.map(({ url }) => url) };
}

describe('an address from a call’s data', () => {
  test.each([
    ['${callVariable6}', ' https://crm.test/a?b=1&c=2#d ', 'https://crm.test/a?b=1&c=2#d'],
    ['http://${callVariable6}', 'crm.test:81/a?b=1', 'http://crm.test:81/a?b=1'],
    ['http://${callVariable6}', 'https://crm.test/a', 'https://crm.test/a'],
    ['https://crm.test${callVariable6}', '/a/b', 'https://crm.test/a/b'],
    ['${callVariable6}/find?q=${callVariable1}', 'http://crm.test', 'http://crm.test/find?q=A%26B'],
    ['https://${callVariable6}.other.test/', 'north', 'https://north.other.test/'],
  ])('%s with %j opens %s', async (path, value, url) => {
    const { ring, opened } = await agentWith([pop(path)], allowing(['crm.test']));
    expect([(await ring(value)).outcome.status, opened()]).toEqual(['done', [url]]);
  });

  test.each([
    ['${callVariable6}', 'http://other.test/', 'http://other.test/'],
    ['http://${callVariable6}', 'other.test', 'http://other.test/'],
    ['http://crm.test${callVariable6}', '.other.test', 'http://crm.test.other.test/'],
    ['${callVariable6}', 'http://crm.test@other.test/', 'http://crm.test@other.test/'],
    ['${callVariable6}', 'http://other.test\\@crm.test/', 'http://other.test/@crm.test/'],
    ['http://${callVariable6}crm.test/', 'other.test#', 'http://other.test/#crm.test/'],
    ['http://crm.test:${callVariable6}/', '80@other.test', 'http://crm.test:80@other.test/'],
    ['http://${callVariable6}.co.uk/', 'example', 'http://example.co.uk/'],
    ['http://${callVariable6}.2.1/', '192.0', 'http://192.0.2.1/'],
  ])('%s with %j is shown, and opens when the user says so', async (path, value, url) => {
    const { desktop, ring, opened } = await agentWith([pop(path)], allowing(['crm.test']));
    expect([(await ring(value)).outcome.status, opened()]).toEqual(['held', []]);
    expect(desktop.state.heldPops).toMatchObject([{ url }]);
    await desktop.run('openHeldPop', { popId: desktop.state.heldPops[0].id });
    await desktop.until(() => desktop.state.workflowRuns[0].actions[0].status === 'done');
    expect([desktop.state.heldPops, opened()]).toEqual([[], [url]]);
  });

  test.each(['javascript://crm.test/%0Aalert(1)', 'file://crm.test/a', '//crm.test/'])(
    '%s is neither opened nor offered',
    async (value) => {
      const { desktop, ring, opened } = await agentWith(
        [pop('${callVariable6}')],
        allowing(['crm.test']),
      );
      const { status } = (await ring(value)).outcome;
      expect([status, opened(), desktop.state.heldPops]).toEqual(['failed', [], []]);
    },
  );

  test('is no longer offered during the next call, but stays in the log', async () => {
    const { world, desktop, ring, opened } = await agentWith([pop('${callVariable6}')]);
    await ring('http://other.test/first');
    await world.post('/agents/1002/abandon');
    await world.advance(5_000);
    await ring('http://other.test/second');
    expect(desktop.state.heldPops).toMatchObject([{ url: 'http://other.test/second' }]);

    await world.post('/nodes/B/crash');
    await world.post('/nodes/A/crash');
    await desktop.until(() => desktop.state.connection.outage);
    await desktop.run('reopenPop', { runId: desktop.state.workflowRuns[1].id, action: 0 });
    expect(opened()).toEqual(['http://other.test/first']);
  });

  test('gets no request unless its host is allowed', async () => {
    const params = { method: 'POST', location: 'OTHER', path: 'http://${callVariable6}/log' };
    const { ring } = await agentWith([action('HTTP_REQUEST', params)]);
    expect((await ring('other.test')).outcome).toMatchObject({
      status: 'failed',
      detail: expect.stringContaining('not an allowed host'),
    });
  });
});

describe('pops.allowedHosts', () => {
  test.each([
    ['CRM.test', 'https://crm.test:8443/', true],
    ['https://crm.test/', 'https://crm.test/a', true],
    ['crm.test:443', 'https://crm.test/', true],
    ['crm.test:443', 'http://crm.test/', false],
    ['crm.test', 'http://mycrm.test/', false],
    ['crm.test', 'http://eu.crm.test/', false],
    ['*.crm.test', 'http://eu.crm.test/', true],
    ['*.crm.test', 'http://mycrm.test/', false],
    ['bücher.test', 'http://BÜCHER.test/', true],
  ])('%s admits %s: %s', (entry, url, isAllowed) => {
    expect(isOnAllowedHost(new URL(url), [entry])).toBe(isAllowed);
  });

  test('of the policy and of the settings both count', async () => {
    const folder = await scratchFolder();
    await copyFile(join(SAMPLES, 'settings-v1-pops.json'), join(folder, 'settings.json'));
    const settings = await openManagedSettings(folder, join(SAMPLES, 'policy-v1-pops.json'));
    const desktop = (await virtualWorld()).desktop(AGENT, settings);
    expect([settings.problem, desktop.state.workstation.popHosts]).toEqual([
      null,
      { preset: ['*.example.org'], own: ['crm.example.com', 'cases.example.com:8443'] },
    ]);
  });

  test('can be added to by the user, unless the policy locks them', async () => {
    const change = { allowedHosts: ['other.test'] };
    const free = await agentWith([pop('${callVariable6}')], allowing([]));
    await free.desktop.run('setPopHosts', change);
    expect((await free.ring('http://other.test/')).outcome.status).toBe('done');

    const settings = new MemorySettings();
    await settings.update({ pops: change });
    const policy = { pops: { allowedHosts: [], locked: true } };
    const fixed = await agentWith([pop('${callVariable6}')], new ManagedSettings(settings, policy));
    expect((await fixed.desktop.failureOf('setPopHosts', change)).kind).toBe('forbidden');
    expect((await fixed.ring('http://other.test/')).outcome.status).toBe('held');
  });
});

describe('Save and the test', () => {
  const ACTIONS = { kind: 'workflowActions' } as const;
  const custom = (node: string) => [{ type: 'CUSTOM', name: 'mine', node }];

  test.each<[Values, string]>([
    [{ path: 'crm.test/find' }, 'Begin with https://'],
    [{ path: 'file:///notes' }, 'Begin with https://'],
    [{ path: 'https://crm test/' }, 'no valid host'],
    [{ path: 'https://-../' }, 'no valid host'],
    [{ path: 'https://crm..test/' }, 'no valid host'],
    [{ path: 'https://crm.test/${callVarible3}' }, 'no variable “callVarible3”'],
    [{ path: '${callVarible3}', handledBy: 'OTHER' }, 'no variable “callVarible3”'],
    [{ path: 'https://crm.test/${callVariable3' }, 'no closing brace'],
    [{ type: 'HTTP_REQUEST', body: '${queue}' }, 'no variable “queue”'],
    [{ variables: custom('//Dialog/[[') }, 'not a valid XPath'],
    [{ variables: custom('upper(//Dialog/id)') }, 'not a valid XPath'],
    [{ variables: custom('//Dialog[id="${extention}"]') }, 'not “extention”'],
    [{ variables: [{ type: 'SYSTEM', name: 'callVarible3' }] }, 'No system variable'],
  ])('both refuse %j', async (fault, words) => {
    const { desktop } = await administering();
    const changes = { name: 'Pop', path: 'https://crm.test/', ...fault };
    const saving = await desktop.failureOf('adminSave', { ...ACTIONS, changes });
    const testing = await desktop.failureOf('adminRehearse', {
      ...ACTIONS,
      changes,
      call: SAMPLE_CALL,
    });
    expect(saving.message).toContain(words);
    expect(testing.message).toBe(saving.message);
  });

  test.each<[Values, string, string]>([
    [
      { path: 'lookup:${callVariable3}', handledBy: 'OTHER' },
      'pass',
      'lookup:Bills%20%26%20refunds',
    ],
    [{ path: 'http://${callVariable2}' }, 'hold', 'http://ac-104233/'],
  ])('both accept %j', async (fields, outcome, detail) => {
    const { desktop, save } = await administering();
    const changes = { name: 'Pop', ...fields };
    const id = await save(ACTIONS, changes);
    const input = { ...ACTIONS, id, changes: {}, call: SAMPLE_CALL };
    expect((await desktop.run('adminRehearse', input)).actions).toMatchObject([
      { outcome, detail },
    ]);
  });
});
