import { SignInPage } from './pages/sign-in';
import { expect, test } from './pages/test';

test.describe('signing in', { tag: '@floor' }, () => {
  test('each refusal has its own words, and marks its field', async ({
    form,
    simulator,
    supervisor,
  }) => {
    await test.step('not an address', async () => {
      await form.submit({ ...supervisor, server: 'https://' });
      await expect(form.failure).toContainText('host name or an address');
      await expect(form.server).toBeFocused();
    });

    await test.step('invalid device', async () => {
      await form.submit({ ...supervisor, extension: '9999' });
      await expect(form.failure).toContainText('does not accept this extension');
      await expect(form.failure).toContainText('Invalid Device');
      await expect(form.extension).toBeFocused();
      await expect(form.extension).toHaveAttribute('aria-invalid', 'true');
      await expect(form.password).toHaveValue(supervisor.password);
    });

    await test.step('device busy', async () => {
      await form.submit({ ...supervisor, extension: '5001' });
      await expect(form.failure).toContainText('extension is in use');
      await expect(form.extension).toBeFocused();
    });

    await test.step('out of service', async () => {
      await simulator.post('/nodes/A/cti-down');
      await simulator.post('/nodes/B/cti-down');
      await form.submit(supervisor);
      await expect(form.failure).toContainText('out of service');
    });

    await test.step('unreachable', async () => {
      await simulator.post('/nodes/A/crash');
      await simulator.post('/nodes/B/crash');
      await form.submit(supervisor);
      await expect(form.server).toHaveAttribute('aria-invalid', 'true');
      await expect(form.server).toBeFocused();
      await expect(form.id).toHaveValue(supervisor.id);
    });
  });

  test('a refused password is cleared, and the fifth locks the account', async ({
    form,
    supervisor,
  }) => {
    for (let tries = 1; tries <= 5; tries++) {
      await form.submit({ ...supervisor, password: 'wrong' });
      await expect(form.password).toHaveValue('');
      await expect(form.password).toBeFocused();
      await expect(form.failure).toContainText(
        tries < 5 ? 'refused this ID or password' : 'is locked',
      );
      // Were this sent, the lockout would come early.
      await form.password.press('Enter');
    }
  });

  test('plain HTTP needs a choice, which holds for one server', async ({ form, supervisor }) => {
    // The simulator's own address, in a spelling that does not count as loopback.
    const server = supervisor.server.replace('127.0.0.1', '[::ffff:127.0.0.1]');
    const consent = form.form.getByRole('checkbox', { name: 'unencrypted' });

    await form.submit({ ...supervisor, server });
    await expect(form.failure).toContainText('is not encrypted');
    await consent.check();

    await form.server.fill(`${server}/`);
    await expect(consent).toBeHidden();
    await form.button('Sign in').click();
    await expect(consent).not.toBeChecked();
  });

  test('a slow sign-in can be cancelled', async ({ form, simulator, supervisor }) => {
    await simulator.post('/nodes/A/blackhole');
    await form.submit(supervisor);
    await form.button('Cancel').click();

    await expect(form.button('Sign in')).toBeVisible();
    await expect(form.failure).toBeHidden();
    await expect(form.password).toHaveValue(supervisor.password);
  });

  test('the form remembers all but the password', async ({
    app,
    launch,
    form,
    shell,
    signIn,
    supervisor,
  }) => {
    await signIn();
    await shell.signOut('End of shift');
    await expect(form.password).toHaveValue('');
    await app.close();

    const reopened = new SignInPage((await launch()).page);
    await expect(reopened.server).toHaveValue(supervisor.server);
    await expect(reopened.id).toHaveValue(supervisor.id);
    await expect(reopened.extension).toHaveValue(supervisor.extension);
    await expect(reopened.password).toHaveValue('');
    await expect(reopened.password).toBeFocused();
  });

  test('the demo opens on a busy floor', { tag: '@browser' }, async ({ page, floor }) => {
    await page.getByRole('button', { name: 'Try the demo' }).click();

    await expect(page.getByRole('banner')).toContainText('Demo');
    await expect(floor.chip('Talking')).toHaveText(/Talking\s+[1-9]/);
    // A card that is in alarm shows the alarm in place of how many are talking.
    await expect(floor.queues.getByRole('article').first()).toContainText(/\d+ ready/);
  });
});
