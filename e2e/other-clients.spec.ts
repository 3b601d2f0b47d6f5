import { startCommand } from '../test/support/command';
import { AMARA, expect, test } from './pages/test';

test('a desktop says that `watch` is there, and still rings @browser', async ({
  page,
  signIn,
  shell,
  simulator,
  home,
}) => {
  await signIn();
  const args = ['watch', '--primary', simulator.nodes[0].url, '--user', '1001', '--force'];
  const watch = startCommand(args, { FLOORWATCH_PASSWORD: 'demo-1001', FLOORWATCH_HOME: home });
  try {
    await watch.lineWith({ status: 'online' });
    await expect(shell.messages).toContainText('Another program is watching with your ID');
    await simulator.post('/agents/1001/call');
    await expect(shell.callButton('Answer')).toBeVisible();
    await watch.lineWith({ type: 'dialog', state: 'ALERTING' });
  } finally {
    await watch.stop();
  }
  await expect(page.getByText('Another program is watching')).toBeHidden();
});

test('updates from another sender are said not to be live, and the floor stays true @browser', async ({
  page,
  signIn,
  shell,
  floor,
  simulator,
}) => {
  await signIn();
  await simulator.quirks({ eventSender: 'user' });
  await simulator.post(`/agents/${AMARA.id}/state`, { state: 'LOGOUT' });
  await simulator.post(`/agents/${AMARA.id}/state`, { state: 'READY' });
  await expect(shell.messages).toContainText('Live updates are not arriving');
  await page.reload();
  await expect(shell.connection).toContainText('updates are delayed');
  await expect(floor.row(AMARA.name).getByText('Ready', { exact: true })).toBeVisible();
});
