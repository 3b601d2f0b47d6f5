import { describe, expect, test } from 'vitest';
import { AGENT, END_OF_SHIFT, virtualWorld, writesBy, type WorldOptions } from './support/world';

const CALLER = '2025550142';

async function onCall(options?: WorldOptions, settings = {}) {
  const world = await virtualWorld(options);
  await world.post('/agents/1002/settings', settings);
  const desktop = await world.desktop(AGENT).signIn();
  const { dialogId } = await world.post('/agents/1002/call', { from: CALLER, answer: true });
  await world.advance(100);
  const type = (value: string, name = 'user.notes') =>
    desktop.run('draftCallVariable', { dialogId, name, label: 'Notes', value, saveNow: false });
  const onServer = async (name = 'user.notes') => (await world.truth()).dialogs[0].variables[name];
  const actions = async () => (await writesBy(world, '1002')).map(({ action }) => action).slice(1);
  return { world, desktop, dialogId, type, onServer, actions };
}

test('steady typing is saved as it goes, and not key by key', async () => {
  const { world, desktop, type, onServer, actions } = await onCall();
  const note = 'Wants a refund for May';
  for (let length = 1; length <= note.length; length++) {
    await type(note.slice(0, length));
    await world.advance(200);
  }
  expect(await onServer()).toMatch(/^Wants a refund/);
  await world.advance(2_000);
  expect([await onServer(), desktop.state.callDrafts]).toEqual([note, []]);
  expect(await actions()).toHaveLength(3);
});

test('the last keys before wrap-up times out are saved', async () => {
  const { world, desktop, type, onServer } = await onCall({ release: '12.6' }, { wrapUpTimer: 10 });
  await world.post('/agents/1002/hang-up');
  await world.advance(9_500);
  await type('Just in time');
  await world.advance(100);
  expect(await onServer()).toBe('Just in time');
  await desktop.until(() => !desktop.dialogs.length);
  expect(desktop.state.callDrafts).toEqual([]);
});

test.each([
  ['controlCall', { action: 'DROP' }, 'DROP'],
  ['consult', { number: '5001' }, 'CONSULT_CALL'],
  ['transferTo', { number: '5001' }, 'TRANSFER_SST'],
  ['setState', { state: 'READY' }, 'READY'],
] as const)('%s waits for the note', async (command, input, action) => {
  const { desktop, dialogId, type, actions } = await onCall();
  await type('Half a thought');
  await desktop.run(command, { dialogId, ...input });
  expect(await actions()).toEqual(['UPDATE_CALL_DATA', action]);
});

test('what is typed in an outage is saved afterwards', async () => {
  const { world, desktop, type, onServer } = await onCall();
  for (const node of 'AB') await world.post(`/nodes/${node}/crash`);
  await world.advance(2_000);
  await type('Typed in the dark');
  await world.advance(5_000);
  await world.post('/nodes/B/restore');
  await desktop.until(() => !desktop.state.callDrafts.length);
  expect(await onServer()).toBe('Typed in the dark');
});

describe('what cannot be saved is kept', () => {
  test('when the caller hangs up and there is no wrap-up', async () => {
    const { world, desktop, type } = await onCall({}, { wrapUpOnIncoming: 'NOT_ALLOWED' });
    await type('Cut off');
    await world.post('/agents/1002/hang-up');
    await world.advance(5_000);
    expect(desktop.state.callDrafts).toMatchObject([
      { value: 'Cut off', party: CALLER, isTooLate: true },
    ]);
  });

  test('when it is too long, and the user goes Ready', async () => {
    const { world, desktop, type } = await onCall();
    await world.post('/agents/1002/hang-up');
    await type('x'.repeat(44), 'callVariable3');
    await desktop.run('setState', { state: 'READY' });
    await desktop.until(() => !desktop.dialogs.length);
    expect(desktop.state.callDrafts).toMatchObject([
      { problem: 'This is too long: 44 bytes, and 40 fit.', isTooLate: true },
    ]);
  });

  test.each([
    ['ccx', {}],
    ['ccx', { echoRequestId: false }],
    ['cce', { confirmation: 'never' }],
  ] as const)('when %s with %o cuts it short', async (platform, quirks) => {
    const { world, desktop, type, onServer } = await onCall({ platform, quirks });
    await type('by date of birth', 'user.verified');
    await world.advance(4_000);
    expect(await onServer('user.verified')).toBe('by date of');
    expect(desktop.state.callDrafts).toMatchObject([
      { value: 'by date of birth', problem: 'Finesse kept only the first 10 characters.' },
    ]);
  });

  test('for the same user after a sign-out, and for nobody else', async () => {
    const { world, desktop, type } = await onCall({}, { wrapUpOnIncoming: 'NOT_ALLOWED' });
    const signOut = () => desktop.run('signOut', { reasonId: END_OF_SHIFT.id });
    await type('Card ends in 4242');
    await world.post('/agents/1002/hang-up');
    await world.advance(5_000);
    await signOut();
    expect(desktop.state.callDrafts).toEqual([]);
    await desktop.signIn();
    expect(desktop.state.callDrafts).toMatchObject([{ value: 'Card ends in 4242' }]);

    await signOut();
    await desktop.signIn({ id: '1003', password: 'demo-1003', extension: '4003' });
    expect(desktop.state.callDrafts).toEqual([]);
    await signOut();
    await desktop.signIn();
    expect(desktop.state.callDrafts).toEqual([]);
    expect(JSON.stringify([desktop.log, desktop.settings.current])).not.toContain('4242');
  });
});
