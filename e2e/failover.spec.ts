import { AMARA, CALLER, expect, MATEO, test } from './pages/test';

test.describe('failover', { tag: '@failover' }, () => {
  for (const [from, to] of [
    ['A', 'B'],
    ['B', 'A'],
  ] as const) {
    test(
      `a monitored call stays on screen from ${from} to ${to}`,
      { tag: from === 'A' ? '@browser' : [] },
      async ({ simulator, signIn, monitor, floor, shell }) => {
        await simulator.quirks({ failoverLosesCallData: true });
        await signIn({ server: simulator.nodes[from === 'A' ? 0 : 1].url });
        await expect(shell.connection).toContainText(`standby ${to} is in service`);
        await monitor(AMARA);
        const callBefore = await shell.calls.getByRole('group').elementHandle();

        await simulator.post(`/nodes/${from}/crash`);
        await expect(shell.connection).toContainText(`Node ${to}`);
        await expect(shell.connection).toContainText(`standby ${from} is unreachable`);
        await simulator.post(`/agents/${MATEO.id}/state`, { state: 'READY' });
        await expect(floor.row(MATEO.name)).toContainText('Ready');

        // The very same element: the call never left the screen.
        expect(await callBefore?.isVisible()).toBe(true);
        await expect(shell.calls).toContainText(`${AMARA.name} with ${CALLER}`);
        await expect(shell.callButton('Barge in')).toHaveAccessibleDescription(/failover/);
        await shell.callButton('Call data (last known)').click();
        await expect(shell.dialog).toContainText('Double charge');

        await shell.callButton('End').click();
        await expect(shell.calls).toContainText('No calls');
      },
    );
  }

  test('with both nodes out, the floor stays, stale and disabled', async ({
    page,
    simulator,
    signIn,
    monitor,
    form,
    floor,
    shell,
  }) => {
    await signIn();
    await monitor(AMARA);
    await simulator.post('/nodes/B/crash');
    await simulator.post('/nodes/A/crash');

    await expect(shell.outage).toContainText('Both nodes are out');
    await expect(shell.outage).toContainText(/stale: 0:\d\d old/);
    await expect(shell.outage).toContainText(/may sign you out from \d/);
    await expect(floor.row(AMARA.name)).toContainText('Talking');
    for (const control of [shell.callButton('End'), floor.action('Sign out…')]) {
      await expect(control).toBeDisabled();
      await expect(control).toHaveAccessibleDescription(/until the connection/);
    }

    await test.step('a node returns', async () => {
      await shell.outage.getByRole('button', { name: 'Try now' }).click();
      await simulator.post('/nodes/B/restore');
      await expect(shell.connection).toContainText('Node B');
      await expect(shell.outage).toBeHidden();
      await expect(shell.callButton('End')).toBeEnabled();
    });

    await test.step('the user gives up', async () => {
      await simulator.post('/nodes/B/crash');
      await page.getByRole('button', { name: 'Leave…' }).click();
      await shell.dialogButton('Leave').click();
      await expect(form.form).toBeVisible();
    });
  });

  test('a forced logout is undone, and Ready is one click away', async ({
    simulator,
    signIn,
    shell,
  }) => {
    await signIn();
    await shell.chooseState('Ready');
    await expect(shell.ownState).toContainText('Ready');

    await simulator.post('/agents/1001/state', { state: 'LOGOUT', reasonCode: 255 });
    await expect(shell.messages).toContainText('signed you back in');
    await expect(shell.ownState).toContainText('Not ready');

    await shell.messages.getByRole('button', { name: 'Go Ready' }).click();
    await expect(shell.ownState).toContainText('Ready');
    await expect(shell.messages).toBeEmpty();
  });

  test('the demo’s controls break and restore nodes', async ({ page, floor, shell }) => {
    await page.getByRole('button', { name: 'Try the demo' }).click();
    const setCondition = await shell.openDemoControls();

    await setCondition('A', 'Crash');
    await expect(shell.connection).toContainText('Node B');
    await setCondition('B', 'Call link down');
    await expect(shell.outage).toContainText('Node B lost its link to the contact centre');
    await expect(floor.names.first()).toBeVisible();

    await setCondition('A', 'Healthy');
    await expect(shell.connection).toContainText('Node A');
    await expect(shell.connection).toContainText('standby B is out of service');
  });

  test(
    'a reload leaves the connection alone',
    { tag: '@browser' },
    async ({ page, simulator, signIn, monitor, shell }) => {
      const sessions = async () => (await simulator.truth()).nodes.map((node) => node.sessions);
      await signIn();
      await monitor(AMARA);
      const before = await sessions();

      await page.reload();
      await expect(shell.calls).toContainText(`${AMARA.name} with ${CALLER}`);
      await shell.callButton('End').click();
      await expect(shell.calls).toContainText('No calls');
      expect(await sessions()).toEqual(before);
    },
  );

  test('closing the window asks how to leave', async ({
    app,
    simulator,
    signIn,
    monitor,
    shell,
  }) => {
    const closeWindow = () =>
      app.electron &&
      app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.close());
    await signIn();
    await monitor(AMARA);

    await closeWindow();
    await expect(shell.dialog).toContainText('You are on a call');
    await shell.dialogButton('Stay').click();
    await shell.callButton('End').click();
    await expect(shell.ownState).toContainText('Not ready');

    await closeWindow();
    await shell.dialog.getByLabel('Sign-out reason').selectOption('Changing desks');
    const closed = app.page.waitForEvent('close');
    await shell.dialogButton('Sign out and quit').click();
    await closed;
    expect(await simulator.agent('1001')).toMatchObject({ state: 'LOGOUT', reasonCode: '202' });
  });

  test('the connection check finds the step that fails, on each node', async ({
    simulator,
    supervisor,
    form,
    shell,
  }) => {
    const [a, b] = simulator.nodes;
    await simulator.post('/nodes/A/cti-down');
    await simulator.post('/nodes/B/crash');
    await form.form.getByText('Advanced').click();
    await form.form.getByLabel('Secondary node').fill(b.url);
    await form.submit(supervisor);
    await form.button('Check the connection').click();

    const steps = (url: string) =>
      shell.dialog.getByRole('region', { name: url }).getByRole('listitem');
    await expect(steps(a.url)).toContainText([/Port\s*OK/, /SystemInfo\s*Failed/]);
    await expect(steps(b.url)).toContainText([/Port\s*Failed/, /SystemInfo\s*Skipped/]);
  });

  test.describe('over HTTPS', () => {
    test.use({ simulatorOptions: { tls: true } });

    test('one consent at sign-in covers both nodes', async ({
      simulator,
      supervisor,
      form,
      shell,
    }) => {
      await form.submit(supervisor);
      for (const { url } of simulator.nodes) {
        const certificate = shell.dialog.getByRole('article', { name: new URL(url).host });
        await expect(certificate).toContainText(/([0-9A-F]{2}:){31}[0-9A-F]{2}/);
      }
      await shell.dialogButton('Trust and continue').click();
      await expect(shell.connection).toContainText('Node A');

      await simulator.post('/nodes/A/crash');
      await expect(shell.connection).toContainText('Node B');
      await expect(shell.dialog).toBeHidden();
    });

    test('a node first met after sign-in waits for consent', async ({
      page,
      simulator,
      supervisor,
      form,
      shell,
    }) => {
      await simulator.post('/nodes/B/crash');
      await form.submit(supervisor);
      await shell.dialogButton('Trust and continue').click();
      await expect(shell.connection).toContainText('Node A');

      await simulator.post('/nodes/B/restore');
      await simulator.post('/nodes/A/crash');
      await page.getByRole('button', { name: 'Review…' }).click();
      await expect(shell.dialog).toContainText(new URL(simulator.nodes[1].url).host);
      await shell.dialogButton('Trust and continue').click();
      await expect(shell.connection).toContainText('Node B');
    });
  });
});
