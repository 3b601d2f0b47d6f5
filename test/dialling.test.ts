import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import withDialling from '../main/storage/samples/settings-v1-dialling.json';
import withoutDialling from '../main/storage/samples/settings-v1.json';
import { openSettings } from '../main/storage/settings';
import { writeXml } from '../main/xml/write';
import { scratchHistory } from './support/history';
import { scratchFolder } from './support/scratch';
import { AGENT, virtualWorld, writesBy } from './support/world';

async function agentDesk() {
  const world = await virtualWorld();
  return { world, desktop: await world.desktop(AGENT).signIn() };
}

test('a number is dialled without its extension, which is offered until it is sent', async () => {
  const world = await virtualWorld();
  const desktop = await world.desktop(AGENT, undefined, await scratchHistory()).signIn();
  await desktop.run('makeCall', { number: '(202) 555-0142 ext. 12' });
  await world.advance(2_000);
  const [{ id: dialogId, toAddress }] = desktop.dialogs;
  expect(toAddress).toBe('2025550142');
  expect(desktop.state.dialledExtension).toEqual({ dialogId, digits: '12' });

  const transfer = { dialogId, number: '2025550143 x7' };
  expect((await desktop.failureOf('transferTo', transfer)).message).toContain('extension');
  await desktop.run('sendDtmf', { dialogId, digits: '12' });
  expect(desktop.state.dialledExtension).toBeNull();
  await desktop.run('controlCall', { dialogId, action: 'DROP' });
  await world.advance(100);
  expect(desktop.state.recentCalls).toMatchObject([{ number: '2025550142', extension: '12' }]);
  const period = { from: world.now() - 60_000, to: world.now() + 60_000 };
  const { calls } = await desktop.run('readActivity', { period });
  expect(calls.map(({ number, extension }) => [number, extension])).toEqual([
    ['2025550142', undefined],
  ]);
});

test.each([
  ['cce', 'CONFERENCE'],
  ['ccx', 'CONFERENCE'],
  ['cce', 'TRANSFER'],
  ['ccx', 'TRANSFER'],
] as const)('on %s, a %s lists the caller once', async (platform, action) => {
  const world = await virtualWorld({ platform });
  const desktop = await world.desktop(AGENT).signIn();
  await world.post('/agents/1002/call', { from: '2025550142', answer: true });
  await world.advance(2_000);
  await desktop.run('consult', { dialogId: desktop.dialogs[0].id, number: '2025550177 x5' });
  await world.advance(5_000);
  await desktop.run('controlCall', { dialogId: desktop.dialogs[0].id, action });
  await world.advance(5_000);
  if (action === 'CONFERENCE')
    await desktop.run('controlCall', { dialogId: desktop.dialogs[0].id, action: 'DROP' });
  await world.advance(200_000);
  expect(desktop.state.recentCalls).toMatchObject([
    { direction: 'incoming', number: '2025550142' },
  ]);
});

test('a call is listed without the outside-line prefix, which outlasts the session', async () => {
  const { world, desktop } = await agentDesk();
  const dialling = { outsidePrefix: '9', longestExtension: 4 };
  await desktop.run('setDialling', dialling);
  await desktop.run('makeCall', { number: '92025550142' });
  await desktop.run('controlCall', { dialogId: desktop.dialogs[0].id, action: 'DROP' });
  await world.advance(100);
  expect(desktop.state.recentCalls).toMatchObject([{ number: '2025550142', withPrefix: true }]);
  await desktop.run('disconnect', {});
  expect([desktop.state.dialling, desktop.settings.current.dialling]).toEqual([dialling, dialling]);
});

test.each([
  ['no caller', '', '4002', '', 'ALERTING', { direction: 'incoming', number: '' }],
  ['a word', 'anonymous', '4002', 'anonymous', 'ALERTING', { number: 'anonymous' }],
  ['our own number', '4002', '4002', '', 'ALERTING', { direction: 'incoming', number: '4002' }],
  ['no destination', '4002', '', '5550111', 'INITIATED', { number: '5550111' }],
  [
    'an outside form of our number',
    '5554002',
    '5550111',
    '5550111',
    'INITIATED',
    { direction: 'outgoing', number: '5550111' },
  ],
])('a call with %s is listed', async (_name, fromAddress, toAddress, other, start, listed) => {
  const { world, desktop } = await agentDesk();
  const node = '/finesse/api/User/1002/Dialogs';
  for (const [event, state] of [
    ['POST', start],
    ['PUT', 'ACTIVE'],
    ['DELETE', 'DROPPED'],
  ]) {
    const Participant = ['4002', other].map((mediaAddress) => ({ mediaAddress, state }));
    const Dialog = { id: '900', state, fromAddress, toAddress, participants: { Participant } };
    const payload = writeXml('Update', { data: { dialogs: { Dialog } }, event, source: node });
    await world.post('/nodes/A/publish', { node, payload });
    await world.advance(100);
  }
  expect(desktop.state.recentCalls).toMatchObject([{ ...listed, answeredAt: expect.any(Number) }]);
});

test('a callback must be in the future on the customer’s clock', async () => {
  const { world, desktop } = await agentDesk();
  const preview = await world.post('/agents/1002/preview');
  await world.advance(100);
  await desktop.run('controlCall', { dialogId: preview.dialogId, action: 'ACCEPT' });
  await world.advance(2_000);
  const dialogId = desktop.dialogs[0].id;
  // The simulator's customers are five hours behind UTC.
  const theirs = (minutes: number) =>
    new Date(world.now() + (minutes - 300) * 60_000).toISOString().slice(0, 16);

  const writes = await writesBy(world, '1002');
  for (const time of [theirs(-2), theirs(-1_440), '0026-12-25T10:00', '2999-02-30T10:00']) {
    const { kind } = await desktop.failureOf('scheduleCallback', { dialogId, time });
    expect(kind).toBe('invalid-input');
  }
  expect(await writesBy(world, '1002')).toEqual(writes);
  const time = theirs(2);
  await desktop.run('scheduleCallback', { dialogId, time });
  expect(desktop.dialogs[0].callback?.time).toBe(time);
});

test.each([
  [withDialling, { outsidePrefix: '9', longestExtension: 4 }],
  [withoutDialling, { outsidePrefix: '', longestExtension: 6 }],
])('version 1 settings open with or without a prefix', async (sample, dialling) => {
  const folder = await scratchFolder();
  await writeFile(join(folder, 'settings.json'), JSON.stringify(sample));
  expect(await openSettings(folder)).toMatchObject({ problem: null, current: { dialling } });
});
