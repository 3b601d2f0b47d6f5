import { awaitsStart, type Channel, type ChannelSettings, type Task } from '@common/model/channel';
import type { TaskControl } from '@common/model/dialog';
import { defineStore } from 'pinia';
import { computed } from 'vue';
import { inWords } from '../components/in-words';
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

  const usable = computed(() => [...desk.channels.values()].filter(({ state }) => state !== null));

  function requestFor({ id, name }: Channel, change: Change): Request {
    return { key: `${change} channel ${id}`, goal: `${GOALS[change]} ${name}` };
  }

  function taskRequest({ id }: Task, action: TaskControl): Request {
    return { key: `${action} task ${id}`, goal: `${inWords(action).toLowerCase()} the task` };
  }

  return {
    usable,
    /** A failed load counts, so that there is a screen to say so. */
    exist: computed(() => usable.value.length > 0 || desk.channelsFeed.status === 'failed'),
    tasksIn: ({ id }: Channel): Task[] =>
      [...desk.tasks.values()].filter(({ mediaId }) => mediaId === id),
    /** The tasks whose customers are waiting for the user to accept or start them. */
    waiting: computed(() => [...desk.tasks.values()].filter(awaitsStart)),
    missedAnOffer: ({ id, routable }: Channel): boolean =>
      !routable && desk.channelsWithMissedOffer.includes(id),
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
    setRoutable: (channel: Channel, routable: boolean) =>
      requests.send(requestFor(channel, 'routable'), 'setRoutable', {
        channelId: channel.id,
        routable,
      }),
    isTaskPending: (task: Task, action: TaskControl): boolean =>
      requests.isPending(taskRequest(task, action).key),
    controlTask: (task: Task, action: TaskControl) =>
      requests.send(taskRequest(task, action), 'controlTask', { taskId: task.id, action }),
  };
});
