import { expect, onTestFinished, test } from 'vitest';
import { openSettings } from '../main/storage/settings';
import { startCommand } from './support/command';
import { scratchFolder } from './support/scratch';
import { AGENT, realWorld, virtualWorld, type WorldOptions } from './support/world';

const [DESK_PHONE, SOFTPHONE] = ['SEP000000004002', 'CSF4002'];

async function sharedExtension(options?: WorldOptions) {
  const world = await virtualWorld({ release: '12.6', ...options });
  await world.post('/agents/1002/settings', { deviceSelection: true });
  const desktop = world.desktop(AGENT);
  return {
    world,
    desktop,
    refusal: (changes?: object) => desktop.failureOf('signIn', desktop.form(changes)),
    inUse: async () => (await world.agent('1002')).activeDeviceId,
  };
}

test('the user is asked which phone to use, and the choice is remembered', async () => {
  const { desktop, refusal, inUse } = await sharedExtension();
  expect(await refusal()).toMatchObject({
    kind: 'choose-device',
    devices: [{ id: DESK_PHONE, typeName: 'Cisco 8845' }, { id: SOFTPHONE }],
  });
  await desktop.signIn({ deviceId: SOFTPHONE });
  expect([await inUse(), desktop.user.activeDeviceId]).toEqual([SOFTPHONE, SOFTPHONE]);

  const folder = await scratchFolder();
  await (await openSettings(folder)).update({ signIn: desktop.settings.current.signIn });
  expect(await openSettings(folder)).toMatchObject({
    problem: null,
    current: { signIn: { deviceId: SOFTPHONE } },
  });
});

test('the phone is kept over a failover, and when a forced logout is undone', async () => {
  const { world, desktop, inUse } = await sharedExtension({ quirks: { logoutOnDisconnect: true } });
  await desktop.signIn({ deviceId: SOFTPHONE });
  await world.post('/nodes/A/blackhole');
  await world.advance(240_000);
  expect(desktop.state.notices).toMatchObject([{ id: 'forced-logout' }]);
  expect([desktop.node, await inUse()]).toEqual(['B', SOFTPHONE]);
});

test('someone who is still signed in keeps their phone, and is not asked', async () => {
  const { world, desktop, inUse } = await sharedExtension();
  await desktop.signIn({ deviceId: SOFTPHONE });
  await desktop.run('disconnect', {});
  await world.desktop(AGENT).signIn();
  expect(await inUse()).toBe(SOFTPHONE);
});

test('an only phone is used unasked, unless another was named', async () => {
  const { desktop, refusal, inUse } = await sharedExtension();
  expect(await refusal({ extension: '4999', deviceId: SOFTPHONE })).toMatchObject({
    message: expect.stringContaining(`not on the phone ${SOFTPHONE}`),
    devices: [{ id: 'SEP000000004999' }],
  });
  await desktop.signIn({ extension: '4999' });
  expect(await inUse()).toBe('SEP000000004999');
});

test.each(['1234', 'desk&1'])('the extension %s is refused as an extension', async (extension) => {
  const { refusal } = await sharedExtension();
  expect((await refusal({ extension })).kind).toBe('invalid-device');
});

test('where the phones are not listed, one can be named', async () => {
  const { desktop, refusal, inUse } = await sharedExtension({ quirks: { deviceList: false } });
  const failure = await refusal();
  expect([failure.kind, failure.devices]).toEqual(['choose-device', undefined]);
  expect((await refusal({ deviceId: 'CSF9' })).kind).toBe('choose-device');
  await desktop.signIn({ deviceId: DESK_PHONE });
  expect(await inUse()).toBe(DESK_PHONE);
});

test('no phone is named for a mobile agent, or once selection is switched off', async () => {
  const { world, desktop, inUse } = await sharedExtension();
  const mobileAgent = { mode: 'CALL_BY_CALL', dialNumber: '2025550111' } as const;
  await desktop.signIn({ deviceId: SOFTPHONE, mobileAgent });
  expect(await inUse()).toBeNull();
  await desktop.run('signOut', {});
  await world.post('/agents/1002/settings', { deviceSelection: false });
  await desktop.signIn({ deviceId: SOFTPHONE });
  expect(JSON.stringify(await world.requests())).not.toContain('/Devices');
});

test('`watch` lists the phones, and takes --device or else the desktop’s choice', async () => {
  const world = await realWorld({ release: '12.6' });
  await world.post('/agents/1002/settings', { deviceSelection: true });
  const home = await scratchFolder();
  function watch(...more: string[]) {
    const args = [
      'watch',
      '--primary',
      world.nodes[0].url,
      '--user',
      '1002',
      '--extension',
      '4002',
    ];
    const env = { FLOORWATCH_HOME: home, FLOORWATCH_PASSWORD: AGENT.password };
    const command = startCommand([...args, ...more], env);
    onTestFinished(async () => void (await command.stop('SIGKILL')));
    return command;
  }

  expect(await watch().finished).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`--device ${DESK_PHONE} (Cisco 8845) or --device ${SOFTPHONE}`),
  });
  const named = watch('--device', DESK_PHONE);
  await named.lineWith({ type: 'user', activeDeviceId: DESK_PHONE });
  await named.stop();

  const desktop = await world
    .desktop(AGENT, await openSettings(home))
    .signIn({ deviceId: SOFTPHONE });
  await desktop.run('signOut', {});
  await watch().lineWith({ type: 'user', activeDeviceId: SOFTPHONE });
});
