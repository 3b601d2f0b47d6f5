import type { Page } from '@playwright/test';
import { expect, test } from './pages/test';

test.describe('with single sign-on', { tag: '@workstation' }, () => {
  test.use({ simulatorOptions: { release: '12.6', auth: 'hybrid', tls: true } });

  test('the provider’s page is isolated, and asks once for a shift with a failover', async ({
    app,
    page,
    form,
    shell,
    simulator,
    supervisor,
  }) => {
    const trust = () => shell.dialogButton('Trust and continue').click();
    const promptAfter = async (act: () => Promise<void>): Promise<Page> =>
      (await Promise.all([app.electron.waitForEvent('window'), act()]))[0];

    await form.server.fill(supervisor.server);
    await form.id.fill('user1001');
    await form.extension.fill(supervisor.extension);
    await page.getByLabel('Use single sign-on').check();
    await expect(form.password).toBeHidden();
    await form.button('Sign in').click();
    await trust();
    // Chromium is shown the node's ECDSA certificate, and Node the RSA one.
    await expect(shell.dialog).toContainText('The server has a second certificate');
    await expect(shell.dialog).not.toContainText('changed');
    await trust();
    // The provider's certificate is as unknown as the nodes' were.
    await expect(shell.dialog).toContainText(new URL(simulator.identityProvider).host);
    const abandoned = await promptAfter(trust);
    await expect(abandoned.getByLabel('User name')).toBeVisible();
    await abandoned.close();
    await expect(form.failure).toContainText('The single sign-on window was closed.');

    const prompt = await promptAfter(() => form.button('Sign in').click());
    await prompt.getByLabel('User name').fill('user1001');
    await prompt.getByLabel('Password').fill(supervisor.password);
    expect(
      await prompt.evaluate(() =>
        ['floorwatch', 'require', 'process'].filter((name) => name in window),
      ),
    ).toEqual([]);
    const camera = () => navigator.permissions.query({ name: 'camera' }).then(({ state }) => state);
    expect(await prompt.evaluate(camera)).toBe('denied');
    await prompt.getByRole('button', { name: 'Sign in' }).click({ noWaitAfter: true });
    await expect(shell.connection).toContainText('Node A');
    expect(app.electron.windows()).toHaveLength(1);

    await simulator.post('/nodes/A/crash');
    await expect(shell.connection).toContainText('Node B');
    await shell.chooseState('Ready');
    await expect(shell.ownState).toContainText('Ready');
    expect(await simulator.get('/sso')).toMatchObject({ prompts: 1 });
  });
});

test.describe('with single sign-on, at another name for the node', { tag: '@workstation' }, () => {
  test.use({ simulatorOptions: { release: '12.6', auth: 'sso', quirks: { tokenLifeSeconds: 8 } } });

  test('the tokens are taken at Finesse’s own name, and refreshed with the window’s cookies', async ({
    simulator,
    app,
    page,
    form,
    shell,
    supervisor,
  }) => {
    await form.server.fill(supervisor.server.replace('127.0.0.1', 'localhost'));
    await form.id.fill(supervisor.id);
    await form.extension.fill(supervisor.extension);
    await page.getByLabel('Use single sign-on').check();
    const opening = app.electron.waitForEvent('window');
    await form.button('Sign in').click();
    const prompt = await opening;
    await prompt.getByLabel('Password').fill(supervisor.password);
    await prompt.getByRole('button', { name: 'Sign in' }).click({ noWaitAfter: true });
    await expect(shell.connection).toContainText('Node A');
    await expect.poll(async () => (await simulator.get('/sso')).refreshes).toBeGreaterThan(0);
  });
});

test.describe('on Finesse 12', { tag: '@workstation' }, () => {
  test.use({ simulatorOptions: { release: '12.6' } });

  test('a supervisor sends a team message, keeps it through a refusal, and withdraws it', async ({
    page,
    shell,
    signIn,
    simulator,
  }) => {
    await signIn({ id: 'user1001' });
    await simulator.quirks({ maxTeamMessages: 0 });
    await page.getByRole('button', { name: 'Message teams' }).click();
    await shell.dialog.getByLabel('Message', { exact: true }).fill('Card payments are <b>down</b>');
    await shell.dialogButton('Send').click();
    await expect(shell.dialog.getByRole('alert')).toContainText('at its limit');

    await simulator.quirks({ maxTeamMessages: 10 });
    await shell.dialogButton('Send').click();
    await expect(shell.messages).toContainText('Card payments are <b>down</b>');
    await shell.messages.getByRole('button', { name: 'Withdraw' }).click();
    await expect(shell.messages).toBeEmpty();
  });
});
