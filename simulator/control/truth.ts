import type { Fault } from '../cluster/faults';
import { signedInMedia } from '../centre/media';
import type { Media, MediaSettings, MediaState, TaskState } from '../centre/media-model';
import {
  holders,
  type AgentState,
  type Callback,
  type MobileAgent,
  type RestingState,
  type Variables,
} from '../centre/model';
import type { Figures } from '../centre/statistics';
import type { Controls } from './route';

interface MediaTruth extends MediaSettings {
  mrdId: string;
  state: MediaState;
  reasonCode: string | null;
  routable: boolean;
}

/** The reply to `GET /state`: how things really stand, whatever the nodes are saying. */
export interface Truth {
  agents: {
    id: string;
    firstName: string;
    lastName: string;
    teamId: string;
    simulated: boolean;
    extension: string;
    state: AgentState;
    pendingState: RestingState | null;
    reasonCode: string | null;
    stateChangeTime: string;
    mobileAgent: MobileAgent | null;
    activeDeviceId: string | null;
    /** The MRDs that the agent is signed in to. */
    media: MediaTruth[];
  }[];
  dialogs: {
    id: string;
    callType: string;
    state: string;
    participants: { address: string; state: string }[];
    userIds: string[];
    variables: Variables;
    /** The first of `wrapUpReasons`. */
    wrapUpReason: string | null;
    wrapUpReasons: string[];
    dtmf: string;
    callback: Callback | null;
  }[];
  tasks: { id: string; mrdId: string; userId: string; state: TaskState; variables: Variables }[];
  queues: {
    id: string;
    name: string;
    statistics: Omit<Figures, 'startTimeOfLongestCallInQueue'> & {
      startTimeOfLongestCallInQueue: string;
    };
  }[];
  nodes: {
    name: string;
    fault: Fault | null;
    sessions: { userId: string; resource: string; transport: 'bosh' | 'websocket' }[];
    subscriptions: { node: string; jid: string }[];
    pendingForcedLogouts: string[];
  }[];
}

export function truth({ centre, statistics, objects, nodes }: Controls): Truth {
  return {
    agents: [...centre.agents.values()].map((agent) => ({
      id: agent.id,
      firstName: agent.firstName,
      lastName: agent.lastName,
      teamId: agent.team.id,
      simulated: agent.simulated,
      extension: agent.extension,
      state: agent.state,
      pendingState: agent.pending?.state ?? null,
      reasonCode: agent.reason?.code ?? null,
      stateChangeTime: objects.timestamp(agent.stateChangeTime),
      mobileAgent: agent.mobileAgent ?? null,
      activeDeviceId: agent.activeDeviceId ?? null,
      media: signedInMedia(agent).map(mediaTruth),
    })),
    dialogs: [...centre.dialogs.values()].map((dialog) => ({
      id: dialog.id,
      callType: dialog.callType,
      state: dialog.state,
      participants: dialog.participants.map(({ address, state }) => ({ address, state })),
      userIds: holders(dialog).map(({ id }) => id),
      variables: dialog.variables,
      wrapUpReason: dialog.wrapUpReasons?.[0] ?? null,
      wrapUpReasons: dialog.wrapUpReasons ?? [],
      dtmf: dialog.dtmf ?? '',
      callback: dialog.callback ?? null,
    })),
    tasks: [...centre.tasks.values()].map(({ id, media, state, variables }) => ({
      id,
      mrdId: media.mrd.id,
      userId: media.agent.id,
      state,
      variables,
    })),
    queues: [...centre.queues.values()].map((queue) => {
      const figures = statistics.actual(queue);
      const startTimeOfLongestCallInQueue = objects.longestWaitStart(figures);
      return {
        id: queue.id,
        name: queue.name,
        statistics: { ...figures, startTimeOfLongestCallInQueue },
      };
    }),
    nodes: nodes.map(({ name, fault, xmpp, forcedLogouts }) => ({
      name,
      fault,
      sessions: xmpp.sessions.map(({ user, resource, stream }) => ({
        userId: user.id,
        resource,
        transport: stream.transport.name,
      })),
      subscriptions: xmpp.pubsub.subscriptions,
      pendingForcedLogouts: forcedLogouts.users.map(({ id }) => id),
    })),
  };
}

function mediaTruth({ mrd, state, reason, routable, settings }: Media): MediaTruth {
  return { mrdId: mrd.id, state, reasonCode: reason?.code ?? null, routable, ...settings };
}
