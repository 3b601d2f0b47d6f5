import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import sample from '../main/storage/samples/password-v1.json';
import { SavedPassword } from '../main/storage/saved-password';
import { scratchFolder } from './support/scratch';
import { AGENT, refusedPasswords, SUPERVISOR, realWorld } from './support/world';

const DIRECT = { secondary: '', proxy: '' };
const inverted = (bytes: Buffer) => Buffer.from(bytes.map((byte) => ~byte));
const keychain = {
  encrypt: async (text: string) => inverted(Buffer.from(text)),
  decrypt: async (bytes: Buffer) => inverted(bytes).toString(),
};

async function workstation(host: object = { keychain }) {
  const [world, folder] = await Promise.all([realWorld(), scratchFolder()]);
  const start = () => world.desktop(SUPERVISOR, undefined, { host: { folder, ...host } });
  return { world, folder, start, path: join(folder, 'password.json') };
}

test('version 1 opens', async () => {
  const { folder, path } = await workstation();
  await writeFile(path, JSON.stringify(sample));
  expect(await new SavedPassword(folder, keychain).passwordFor({ ...sample, ...DIRECT })).toBe(
    'demo-1001',
  );
});

test('it signs in the next time, and reaches neither a window nor the disk as it is', async () => {
  const { folder, start, path } = await workstation();
  const first = await start().signIn({ rememberPassword: true });
  await first.run('disconnect', {});
  const { sealed } = JSON.parse(await readFile(path, 'utf8'));
  expect(`${await readFile(path)} ${Buffer.from(sealed, 'base64')}`).not.toContain('demo-1001');

  const second = await start().signIn({ password: '', rememberPassword: true });
  expect(second.state.workstation.rememberedAccount?.id).toBe('1001');
  expect(JSON.stringify([first.patches, second.patches])).not.toContain('demo-1001');
  await second.run('forgetPassword', {});
  expect([second.state.workstation.rememberedAccount, await readdir(folder)]).toEqual([null, []]);
});

test('signing in with the box unticked forgets it', async () => {
  const { folder, start } = await workstation();
  const desktop = await start().signIn({ rememberPassword: true });
  await desktop.run('disconnect', {});
  await desktop.signIn({ password: '' });
  expect(await readdir(folder)).toEqual([]);
});

test('a second copy does not forget what the first has since remembered for someone else', async () => {
  const { folder, start } = await workstation();
  const second = await start().signIn({ rememberPassword: true });
  await start().signIn({ ...AGENT, rememberPassword: true });
  await second.run('disconnect', {});
  await second.signIn();
  expect(await new SavedPassword(folder, keychain).account()).toMatchObject({ id: AGENT.id });
});

test('it goes to no other server or ID, even if the file is edited to say so', async () => {
  const { world, start, path } = await workstation();
  const [a, b] = world.nodes.map(({ url }) => url);
  const desktop = await start().signIn({ rememberPassword: true });
  await desktop.run('disconnect', {});
  await writeFile(path, (await readFile(path, 'utf8')).replace(a, b));
  for (const other of [{ server: b }, { id: '1002' }]) {
    const failure = await desktop.failureOf('signIn', desktop.form({ password: '', ...other }));
    expect(failure.message).toContain('Enter your password');
  }
});

test('nor to a second node, or through a proxy, that was named since', async () => {
  const { world, start } = await workstation();
  const other = world.nodes[1].url;
  const desktop = await start().signIn({ rememberPassword: true });
  await desktop.run('disconnect', {});
  await world.post('/nodes/A/crash');
  for (const route of [{ secondary: other }, { proxy: other }]) {
    const failure = await desktop.failureOf('signIn', desktop.form({ password: '', ...route }));
    expect(failure.message).toContain('Enter your password again');
  }
});

test('once refused it is forgotten, so that it cannot lock the account', async () => {
  const { world, folder, start } = await workstation();
  const account = { server: world.nodes[0].url, id: '1001', ...DIRECT };
  await new SavedPassword(folder, keychain).save(account, 'outdated');
  const desktop = start();
  const again = () => desktop.failureOf('signIn', desktop.form({ password: '' }));
  expect([(await again()).kind, (await again()).kind]).toEqual(['wrong-password', 'invalid-input']);
  expect(await refusedPasswords(world)).toBe(1);
});

test.each([
  ['no keychain', {}, []],
  [
    'a locked one',
    { keychain: { ...keychain, encrypt: () => Promise.reject(new Error('It is locked.')) } },
    ['The remembered password could not be changed. It is locked.'],
  ],
])('with %s, the user is signed in and nothing is stored', async (_, host, notices) => {
  const { folder, start } = await workstation(host);
  const desktop = await start().signIn({ rememberPassword: true });
  expect(desktop.state.notices.map(({ message }) => message)).toEqual(notices);
  expect(await readdir(folder)).toEqual([]);
});
