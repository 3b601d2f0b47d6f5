import { describe, expect, test } from 'vitest';
import { AGENT, OTHER_SUPERVISOR, SUPERVISOR, virtualWorld } from './support/world';

const LATER = { release: '12.6' } as const;

test.each(['cce', 'ccx'] as const)(
  'a login name signs in on %s, and lasts a failover',
  async (platform) => {
    const world = await virtualWorld({ ...LATER, platform });
    const desktop = await world.desktop().signIn({ id: 'user1001' });
    await world.post('/nodes/A/crash');
    await desktop.until(() => desktop.node === 'B');
    await desktop.run('setState', { state: 'READY' });
    expect(desktop.user).toMatchObject({ id: SUPERVISOR.id, state: 'READY' });
  },
);

describe('phone books', () => {
  async function load(options) {
    const world = await virtualWorld(options);
    const desktop = await world.desktop(AGENT).signIn();
    await desktop.until(() => desktop.state.phoneBooksFeed.status === 'live');
    const requests = (await world.requests()).filter(({ path }) => path?.endsWith('/PhoneBooks'));
    return {
      books: desktop.state.phoneBooks,
      requests: requests.map((r) => `${r.status} ${r.path}`),
    };
  }

  test('come from TeamResource, range after range, whole', async () => {
    const { books, requests } = await load({ ...LATER, contacts: 7_000 });
    expect(requests).toEqual([
      expect.stringMatching(/^206 .*TeamResource/),
      expect.stringMatching(/^206 /),
    ]);
    expect(books).toHaveLength(2);
    expect(
      new Set(books.flatMap(({ contacts }) => contacts.map((each) => JSON.stringify(each)))).size,
    ).toBe(7_000);
  });

  test('may be empty', async () => {
    const { books } = await load({ ...LATER, contacts: 0 });
    expect(books.flatMap(({ contacts }) => contacts)).toEqual([]);
  });

  test('are the user’s own list before 12.5', async () => {
    expect((await load({})).requests).toEqual(['200 /finesse/api/User/1002/PhoneBooks']);
  });
});

describe('team messages', () => {
  async function floor(options = {}) {
    const world = await virtualWorld({ ...LATER, ...options });
    const supervisor = await world.desktop().signIn();
    const agent = await world.desktop(AGENT).signIn();
    const message = {
      teamIds: [agent.user.teamId],
      content: 'Card <payments> are\ndown & out',
      minutes: 5,
    };
    return { world, supervisor, agent, message };
  }

  test('reach the team as text, and go when their time is up', async () => {
    const { world, supervisor, agent, message } = await floor();
    await supervisor.run('sendTeamMessage', message);
    await agent.until(() => agent.state.teamMessages.length);
    expect(agent.state.teamMessages).toMatchObject([
      { content: 'Card <payments> are down & out', senderId: '1001' },
    ]);
    await world.advance(298_000);
    expect(agent.state.teamMessages).toHaveLength(1);
    await world.advance(3_000);
    expect([agent.state.teamMessages, supervisor.state.teamMessages]).toEqual([[], []]);
  });

  test('the sender sees one for another team, and can withdraw one', async () => {
    const { supervisor, agent, message } = await floor({ agents: 40 });
    await supervisor.run('sendTeamMessage', { ...message, teamIds: [supervisor.user.teams[1].id] });
    expect(supervisor.state.teamMessages).toHaveLength(1);
    await supervisor.run('sendTeamMessage', message);
    await agent.until(() => agent.state.teamMessages.length === 1);
    await supervisor.run('withdrawTeamMessage', { messageId: agent.state.teamMessages[0].id });
    await agent.until(() => agent.state.teamMessages.length === 0);
    expect(supervisor.state.teamMessages).toHaveLength(1);
  });

  test('a dismissed one stays away after a failover, and a doubtful delivery is told', async () => {
    const { world, supervisor, agent, message } = await floor();
    await supervisor.run('sendTeamMessage', message);
    await agent.until(() => agent.state.teamMessages.length);
    await agent.run('dismissTeamMessage', { messageId: agent.state.teamMessages[0].id });
    await world.post('/nodes/A/crash');
    for (const desktop of [agent, supervisor]) await desktop.until(() => desktop.node === 'B');
    await supervisor.run('sendTeamMessage', { ...message, content: 'Back' });
    await world.advance(1_000);
    expect(agent.state.teamMessages.map(({ content }) => content)).toEqual(['Back']);
    expect(supervisor.state.notices.at(-1)?.message).toContain('may not have reached');
  });

  test('without live updates, those in force are read at sign-in', async () => {
    const { world, supervisor, message } = await floor({ quirks: { teamMessageEvents: false } });
    await supervisor.run('sendTeamMessage', message);
    const latecomer = await world.desktop(OTHER_SUPERVISOR).signIn();
    await latecomer.until(() => latecomer.state.teamMessages.length);
    expect(latecomer.state.teamMessages[0].senderId).toBe('1001');
  });

  test('refusals are explained, and none is taken for an outage', async () => {
    const { supervisor, agent, message } = await floor({ quirks: { maxTeamMessages: 1 } });
    const refusal = async (desktop, change = {}) =>
      (await desktop.failureOf('sendTeamMessage', { ...message, ...change })).kind;
    expect(await refusal(agent)).toBe('forbidden');
    expect(await refusal(supervisor, { content: 'x'.repeat(256) })).toBe('invalid-input');
    await supervisor.run('sendTeamMessage', { ...message, content: 'é'.repeat(255) });
    expect(await refusal(supervisor)).toBe('refused');
    expect(supervisor.node).toBe('A');
  });

  test('are neither offered nor asked for on 11.5', async () => {
    const { world, supervisor } = await floor({ release: '11.5' });
    expect(supervisor.state.sendsTeamMessages).toBe(false);
    expect(JSON.stringify(await world.requests())).not.toContain('TeamMessage');
  });
});
