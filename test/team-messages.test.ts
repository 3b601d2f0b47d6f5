import { expect, test } from 'vitest';
import { AGENT, virtualWorld } from './support/world';

async function floor() {
  const world = await virtualWorld({ release: '12.6' });
  const supervisor = await world.desktop().signIn();
  const agent = await world.desktop(AGENT).signIn();
  const message = { teamIds: [agent.user.teamId], content: 'Lines are down', minutes: 5 };
  return { world, supervisor, agent, message };
}

test('a message that its sender has dismissed can still be withdrawn', async () => {
  const { supervisor, agent, message } = await floor();
  await supervisor.run('sendTeamMessage', message);
  const messageId = supervisor.state.teamMessages[0].id;
  await supervisor.run('dismissTeamMessage', { messageId });
  expect(supervisor.state).toMatchObject({
    teamMessages: [],
    ownTeamMessages: [{ id: messageId }],
  });
  await supervisor.run('withdrawTeamMessage', { messageId });
  await agent.until(() => !agent.state.teamMessages.length);
  expect(supervisor.state.ownTeamMessages).toEqual([]);
});

test('a message cancelled during a slow send is withdrawn, and an earlier one is not', async () => {
  const { world, supervisor, agent, message } = await floor();
  await supervisor.run('sendTeamMessage', message);
  const earlier = supervisor.state.teamMessages;
  await world.quirks({ restDelayMs: 2_000 });
  const sending = supervisor.start('sendTeamMessage', message);
  await supervisor.run('cancelTeamMessage', {});
  await world.drive(sending);
  await world.advance(1_000);
  expect([agent.state.teamMessages, supervisor.state.teamMessages]).toEqual([earlier, earlier]);
  expect(supervisor.state.notices[0].message).toContain('so it was withdrawn');
});
