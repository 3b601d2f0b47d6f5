import { expect, MATEO, test } from './pages/test';

test.describe('a refusal in mid-shift', { tag: ['@failover', '@browser'] }, () => {
  test('a changed password is asked for, and the shift goes on', async ({
    page,
    simulator,
    signIn,
    floor,
    shell,
  }) => {
    await signIn();
    await simulator.post('/agents/1001/password', { password: 'changed' });
    await simulator.post('/nodes/A/crash');
    const dialog = page.getByRole('dialog', { name: 'Enter your password' });
    const password = dialog.getByLabel('Password', { exact: true });
    await expect(password).toBeFocused();
    await dialog.getByRole('button', { name: 'Not now' }).click();
    await page.getByRole('button', { name: 'Enter password…' }).click();

    await password.fill('chnaged');
    await password.press('Enter');
    await expect(password).toHaveValue('');
    await expect(dialog).toContainText('Finesse refused this ID or password');
    await page.reload();
    await password.fill('changed');
    await dialog.getByRole('button', { name: 'Continue' }).click();

    await expect(dialog).toBeHidden();
    await expect(shell.connection).toContainText('Node B');
    await simulator.post(`/agents/${MATEO.id}/state`, { state: 'READY' });
    await expect(floor.row(MATEO.name)).toContainText('Ready');
  });

  test('a team that fails is named until it is back, and a standby without updates is too', async ({
    page,
    simulator,
    signIn,
    shell,
  }) => {
    await simulator.post('/nodes/A/fail-requests', { path: '/Team/5003', answer: 500 });
    await simulator.post('/nodes/B/xmpp-down');
    await signIn();
    const warning = page.getByRole('alert').filter({ hasText: 'Some teams are missing' });
    await expect(warning).toContainText('could not be loaded');
    await expect(shell.connection).toContainText('standby B sends no updates');
    await expect(page.getByText('Alerts wait until the floor is live.')).toBeHidden();
    await simulator.post('/nodes/A/restore');
    await expect(warning).toBeHidden({ timeout: 40_000 });
  });
});
