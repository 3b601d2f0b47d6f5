import type { Channel, ChannelSettings, Task } from '@common/model/channel';
import { defineStore } from 'pinia';
import { computed, shallowReactive } from 'vue';
import { useDesk } from '../state/desk';
import { useRequests, type Request } from '../state/requests';

type Change = 'LOGIN' | 'READY' | 'NOT_READY' | 'LOGOUT' | 'routable';

const GOALS: Record<Change, string> = {
  LOGIN: 'sign in to',
  READY: 'go Ready in',
  NOT_READY: 'go Not ready in',
  LOGOUT: 'sign out of',
  routable: 'change the routing of',
};

/** The user's non-voice channels, and the changes that can be asked of each. */
export const useChannels = defineStore('channels', () => {
  const desk = useDesk();
  const requests = useRequests();
  /** Unanswered offers that no longer explain anything: the user has since chosen not to be routable. */
  const overtaken = shallowReactive(new Set<string>());

  const usable = computed(() => [...desk.channels.values()].filter(({ state }) => state !== null));

  function requestFor({ id, name }: Channel, change: Change): Request {
    return { key: `${change} channel ${id}`, goal: `${GOALS[change]} ${name}` };
  }

  function lastUnanswered({ id }: Channel): Task | undefined {
    return desk.endedTasks.find(
      ({ task }) => task.mediaId === id && task.dispositionCode === 'CD_RING_NO_ANSWER',
    )?.task;
  }

  function missedAnOffer(channel: Channel): boolean {
    const task = lastUnanswered(channel);
    return task !== undefined && !overtaken.has(task.id) && !channel.routable;
  }

  function setRoutable(channel: Channel, routable: boolean): Promise<boolean> {
    const unanswered = lastUnanswered(channel);
    if (unanswered && !routable) overtaken.add(unanswered.id);
    return requests.send(requestFor(channel, 'routable'), 'setRoutable', {
      channelId: channel.id,
      routable,
    });
  }

  return {
    usable,
    /** A failed load counts, so that there is a screen to say so. */
    exist: computed(() => usable.value.length > 0 || desk.channelsFeed.status === 'failed'),
    tasksIn: ({ id }: Channel): Task[] =>
      [...desk.tasks.values()].filter(({ mediaId }) => mediaId === id),
    missedAnOffer,
    isPending: (channel: Channel, change: Change): boolean =>
      requests.isPending(requestFor(channel, change).key),
    signIn: (channel: Channel, settings: ChannelSettings) =>
      requests.send(requestFor(channel, 'LOGIN'), 'signInToChannel', {
        channelId: channel.id,
        ...settings,
      }),
    setState: (channel: Channel, state: 'READY' | 'NOT_READY' | 'LOGOUT', reasonId?: string) =>
      requests.send(requestFor(channel, state), 'setChannelState', {
        channelId: channel.id,
        state,
        reasonId,
      }),
    setRoutable,
  };
});
