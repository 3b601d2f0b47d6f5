import { AMARA, CALLER, expect, MATEO, PRIYA, test, ZOE } from './pages/test';

test.describe('the floor', { tag: ['@floor', '@browser'] }, () => {
  test('sign in, watch, force a state, monitor, barge, drop and sign out', async ({
    page,
    simulator,
    signIn,
    monitor,
    form,
    floor,
    shell,
  }) => {
    await signIn();

    await test.step('see an agent change state', async () => {
      await simulator.post(`/agents/${MATEO.id}/state`, { state: 'NOT_READY', reasonCode: 102 });
      await expect(floor.row(MATEO.name)).toContainText(/Not ready\s*Lunch/);
    });

    await test.step('force each state', async () => {
      await floor.select(MATEO.name);
      await expect(floor.action('Not ready')).toBeDisabled();
      await expect(floor.action('Not ready')).toHaveAccessibleDescription(/already Not ready/);
      await floor.action('Ready').click();
      await expect(floor.row(MATEO.name)).toContainText('Ready');

      await floor.action('Not ready').click();
      await expect(floor.row(MATEO.name)).toContainText('Set by supervisor');

      await floor.action('Sign out…').press('Enter');
      await shell.dialogButton('Cancel').press('Enter');
      await expect(floor.action('Sign out…')).toBeFocused();
      await floor.action('Sign out…').click();
      await shell.dialogButton('Sign out').click();
      await expect(floor.panel).toContainText('Signed out');
      expect(await simulator.agent(MATEO.id)).toMatchObject({ state: 'LOGOUT' });
    });

    await test.step('monitor', async () => {
      await monitor(AMARA);
      await expect(floor.panel.getByRole('region', { name: 'Current call' })).toContainText(CALLER);
      await shell.callButton('Hold').click();
      await expect(shell.callButton('Barge in')).toBeDisabled();
      await shell.callButton('Retrieve').click();
    });

    await test.step('barge in, and drop the agent', async () => {
      await shell.callButton('Barge in').click();
      await expect(shell.calls).toContainText('Conference');
      await shell.callButton(`Drop ${AMARA.name}`).click();
      await expect(shell.calls).not.toContainText(AMARA.name);
      await expect(shell.calls).toContainText(CALLER);
      await shell.callButton('End').click();
      await expect(shell.calls).toContainText('No calls');
    });

    await test.step('sign out', async () => {
      await expect(shell.ownState).toContainText('Not ready');
      await shell.signOut('End of shift');
      await expect(form.form).toBeVisible();
      await expect(page.getByRole('alert')).toBeHidden();
      expect(await simulator.agent('1001')).toMatchObject({ state: 'LOGOUT', reasonCode: '201' });
    });
  });

  test('filter, search and sort', async ({ page, simulator, signIn, floor }) => {
    await simulator.post(`/agents/${PRIYA.id}/state`, { state: 'READY' });
    await simulator.post(`/agents/${ZOE.id}/state`, { state: 'READY' });
    await simulator.post(`/agents/${MATEO.id}/state`, { state: 'LOGOUT' });
    await signIn();

    await test.step('by state', async () => {
      await expect(floor.chip('Ready')).toHaveText(/Ready\s+2/);
      await floor.chip('Ready').click();
      await expect(floor.names).toHaveText([PRIYA.name, ZOE.name]);
      await floor.sortBy('Agent');
      await expect(floor.names).toHaveText([ZOE.name, PRIYA.name]);
      await floor.sortBy('Ext.');
      await expect(floor.names).toHaveText([PRIYA.name, ZOE.name]);
    });

    await test.step('by team', async () => {
      await page.getByRole('button', { name: 'All my teams' }).click();
      await page.getByRole('menuitemcheckbox', { name: 'Sales' }).click();
      await expect(floor.names).toHaveText([PRIYA.name]);
      await page.getByRole('menuitemcheckbox', { name: 'Billing' }).click();
      await expect(floor.names).toHaveText([PRIYA.name, ZOE.name]);
      await page.keyboard.press('Escape');
    });

    await test.step('by name', async () => {
      await floor.search.fill('zoe');
      await expect(floor.names).toHaveText([ZOE.name]);
      await floor.search.fill('nobody');
      await page.getByRole('button', { name: 'Clear the filters' }).click();
      await expect(floor.row(AMARA.name)).toBeVisible();
    });

    await test.step('signed out, on request', async () => {
      await floor.search.fill('mateo');
      await expect(page.getByText('No agents match')).toBeVisible();
      await floor.showSignedOut.check();
      await expect(floor.row(MATEO.name)).toContainText('Signed out');
    });
  });

  test('rows keep their places under the pointer', async ({ simulator, signIn, floor }) => {
    await simulator.post(`/agents/${MATEO.id}/state`, { state: 'READY' });
    await signIn();
    await floor.chip('Ready').click();
    await floor.row(MATEO.name).hover();

    await simulator.post(`/agents/${AMARA.id}/state`, { state: 'READY' });
    await simulator.post(`/agents/${MATEO.id}/state`, { state: 'NOT_READY' });
    await expect(floor.row(MATEO.name)).toContainText('Not ready');
    await expect(floor.names).toHaveText([MATEO.name]);

    await floor.search.hover();
    await expect(floor.names).toHaveText([AMARA.name]);
  });

  test('a Ready supervisor is offered Not ready on the way to monitoring', async ({
    simulator,
    signIn,
    floor,
    shell,
  }) => {
    await simulator.post(`/agents/${AMARA.id}/call`);
    await signIn();
    await shell.chooseState('Ready');
    await expect(shell.ownState).toContainText('Ready');

    await floor.monitorButton(AMARA.name).click();
    await shell.dialog.getByLabel('Reason').selectOption('Training');
    await shell.dialogButton('Go Not ready and monitor').click();
    await expect(shell.calls).toContainText('Monitoring');

    await shell.callButton('End').click();
    await expect(shell.ownState).toContainText(/Not ready\s*Training/);
  });

  test('a monitor that ends in Generic Error clears its pending mark', async ({
    simulator,
    signIn,
    floor,
    shell,
  }) => {
    await simulator.post(`/agents/${AMARA.id}/call`);
    await signIn();
    const button = floor.monitorButton(AMARA.name);
    await expect(button).toBeEnabled();
    await simulator.quirks({ monitorFails: true, notificationDelayMs: 1500 });

    await button.click();
    await expect(button).toHaveAttribute('aria-busy', 'true');
    await expect(shell.messages).toContainText(`Could not monitor ${AMARA.name}`);
    await expect(shell.messages).toContainText('calling search space');
    await expect(shell.messages).toContainText('Generic Error');
    await expect(button).toBeEnabled();
  });

  test('a search lets go of an agent whom it hides', async ({
    simulator,
    signIn,
    floor,
    shell,
  }) => {
    await signIn();
    await floor.tick(AMARA.name).check();
    await floor.select(AMARA.name);
    await floor.search.fill('amara');
    await expect(floor.panel).toContainText(AMARA.name);
    await floor.search.fill('mateo');
    await expect(floor.panel).toBeHidden();
    await expect(floor.bulkBar).toContainText('1 agent ticked · 1 not shown');

    await shell.command('zoe', 'floor');
    await expect(floor.row(ZOE.name)).toBeVisible();
    await simulator.post(`/agents/${ZOE.id}/state`, { state: 'LOGOUT' });
    await expect(floor.panel).toContainText('Not in the list');
  });

  test('the panel is in view on half a screen, and when narrower', async ({
    page,
    signIn,
    floor,
  }) => {
    await signIn();
    for (const [width, { name }] of [
      [960, AMARA],
      [700, MATEO],
    ] as const) {
      await page.setViewportSize({ width, height: 1000 });
      await floor.select(name);
      await expect(floor.action('Their day')).toBeInViewport();
      if (width === 960) await expect(floor.search).toBeInViewport();
    }
  });

  test('a button that goes away leaves the focus where it was', async ({
    simulator,
    signIn,
    floor,
    shell,
  }) => {
    await simulator.post(`/agents/${AMARA.id}/call`);
    await signIn();
    await floor.monitorButton(AMARA.name).press('Enter');
    await expect(floor.grid).toBeFocused();
    await shell.callButton('End').press('Enter');
    await expect(shell.calls).toBeFocused();
    await floor.action('Monitor').press('Enter');
    await expect(floor.panel).toBeFocused();
  });

  test('the call bar and the panel follow the parties of a monitored call', async ({
    simulator,
    signIn,
    monitor,
    floor,
    shell,
  }) => {
    await signIn();
    await monitor(AMARA);
    await simulator.post(`/agents/${AMARA.id}/consult`, { to: '5002' });
    await expect(shell.calls).toContainText(`with ${MATEO.name}, holding ${CALLER}`);
    await expect(floor.panel).toContainText(`With${MATEO.name}Holding${CALLER}`);
    await simulator.post(`/agents/${AMARA.id}/conference`);
    await expect(shell.calls).toContainText(`with ${CALLER} and ${MATEO.name}`);

    await simulator.post(`/agents/${AMARA.id}/hang-up`);
    await expect(shell.calls).toContainText(`${AMARA.name} with ${MATEO.name} ·`);
    await expect(floor.panel).toContainText(`With${MATEO.name}Dialled`);
    await simulator.post(`/agents/${MATEO.id}/hang-up`);
    await expect(floor.panel).toContainText('Was with');
  });

  test('timers run on a server clock that is ahead', async ({ simulator, signIn, floor }) => {
    await simulator.quirks({ clockOffsetMs: 7000 });
    await signIn();
    await simulator.post(`/agents/${AMARA.id}/state`, { state: 'READY' });
    await expect(floor.row(AMARA.name)).toContainText('Ready');

    // On this machine's clock, the timer would stand at 0:00 for seven seconds.
    await expect(floor.row(AMARA.name).getByRole('timer')).toHaveText(/^0:0[1-5]$/, {
      timeout: 5000,
    });
  });

  test.describe('of 1,000 agents', () => {
    test.use({ simulatorOptions: { agents: 1000 } });

    test('draws only the rows in view, and the keyboard reaches them all', async ({
      page,
      signIn,
      floor,
    }) => {
      await signIn();
      await expect(floor.grid).toHaveAttribute('aria-rowcount', '1002');
      expect(await floor.names.count()).toBeLessThan(50);

      await floor.grid.press('ArrowDown');
      await expect(floor.panel).toContainText(await floor.names.first().innerText());

      await page.keyboard.press('End');
      const selected = floor.grid.getByRole('row', { selected: true });
      await expect(selected).toHaveAttribute('aria-rowindex', '1002');
      await expect(selected).toBeInViewport({ ratio: 0.9 });

      await page.keyboard.press('Escape');
      await expect(floor.panel).toBeHidden();

      await page.getByRole('button', { name: 'All my teams' }).click();
      await expect(page.getByRole('menuitemcheckbox').nth(2)).toHaveText('Billing 2');
    });
  });

  for (const [release, count] of [
    ['11.5', 1],
    ['12.6', 0],
  ] as const) {
    test.describe(`on CCX ${release}`, () => {
      test.use({ simulatorOptions: { platform: 'ccx', release } });

      test('Drop is offered only if it works', async ({ signIn, monitor, shell }) => {
        await signIn();
        await monitor(AMARA);
        await shell.callButton('Barge in').click();
        await expect(shell.calls).toContainText('all can hear you');
        await expect(shell.callButton(`Drop ${AMARA.name}`)).toHaveCount(count);
      });
    });
  }

  test.describe('on CCX', () => {
    test.use({ simulatorOptions: { platform: 'ccx' } });

    test('there are no queues, and a monitored call can be recorded', async ({
      page,
      signIn,
      monitor,
      floor,
      shell,
    }) => {
      await signIn();
      await expect(floor.queues).toContainText('offers no queue statistics');

      await monitor(AMARA);
      await shell.open('Queues');
      await expect(page.getByRole('main')).toContainText('This server has no queue statistics');

      await shell.callButton('Record').click();
      await expect(shell.calls).toContainText('Recording');
    });
  });
});
