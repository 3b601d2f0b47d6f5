import { expect, test } from 'vitest';
import { AGENT, virtualWorld } from './support/world';

test('an open form outlasts a session for the same user, and for nobody else', async () => {
  const world = await virtualWorld();
  const desktop = await world.desktop().signIn();
  const form = { content: 'Card payments are down', teamIds: ['5000'], minutes: 15 };
  await desktop.run('keepTeamMessageForm', { form });
  await desktop.run('disconnect', {});
  await desktop.run('keepTeamMessageForm', { form });
  expect(desktop.state.openForms).toEqual({});

  await desktop.signIn();
  expect(desktop.state.openForms).toEqual({ teamMessage: form });
  await desktop.run('disconnect', {});
  await desktop.signIn(AGENT);
  expect([desktop.user?.id, desktop.state.openForms]).toEqual([AGENT.id, {}]);
});
