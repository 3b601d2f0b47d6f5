import { fullName, type Agent } from '@common/model/agent';
import { isMonitor, type Dialog } from '@common/model/dialog';
import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import { useOwnState } from '../agents/own-state';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { forceObstacle, monitorObstacle, type ForcedState } from './rules';

const GOALS: Record<ForcedState, (name: string) => string> = {
  READY: (name) => `set ${name} Ready`,
  NOT_READY: (name) => `set ${name} Not ready`,
  LOGOUT: (name) => `sign out ${name}`,
};
const FORCED_STATES = Object.keys(GOALS) as ForcedState[];

const keyOf = (agent: Agent, action: ForcedState | 'monitor'): string => `${action} ${agent.id}`;

/** What a supervisor does to an agent, and the questions that come first. */
export const useSupervision = defineStore('supervision', () => {
  const desk = useDesk();
  const requests = useRequests();
  const own = useOwnState();

  const question = shallowRef<{ kind: 'sign-out' | 'not-ready'; agent: Agent } | null>(null);
  /** The agent whose call the user is on the way to monitoring. */
  const joiningId = ref<string | null>(null);

  watch(
    () => desk.session.phase,
    () => (question.value = null),
  );

  function force(agent: Agent, state: ForcedState): void {
    question.value = null;
    const request = { key: keyOf(agent, state), goal: GOALS[state](fullName(agent)) };
    void requests.send(request, 'setAgentState', { agentId: agent.id, state });
  }

  async function join(agent: Agent, prepare?: () => Promise<boolean>): Promise<void> {
    question.value = null;
    joiningId.value = agent.id;
    if (!prepare || (await prepare())) {
      const request = { key: keyOf(agent, 'monitor'), goal: `monitor ${fullName(agent)}` };
      await requests.send(request, 'monitor', { agentId: agent.id });
    }
    joiningId.value = null;
  }

  function monitor(agent: Agent): void {
    if (desk.user?.state === 'READY') question.value = { kind: 'not-ready', agent };
    else void join(agent);
  }

  function obstacleTo(action: ForcedState | 'monitor', agent: Agent): string | null {
    const { user, platform, offline } = desk;
    if (offline || !user) return offline;
    if (action !== 'monitor') return forceObstacle(agent, action, user);
    if (joiningId.value !== null) return 'Monitoring is already starting.';
    return monitorObstacle(agent, { user, platform, onCall: own.onCall });
  }

  function follow(agent: Agent): void {
    const request = { key: 'follow', goal: `follow ${fullName(agent)}` };
    void requests.send(request, 'followAgent', { agentId: agent.id });
  }

  function followObstacle({ id, state }: Agent): string | null {
    if (id === desk.user?.id) return 'You cannot follow yourself.';
    if (state === 'LOGOUT') return 'This agent is signed out.';
    const already = desk.following?.agentId === id && desk.following.status !== 'stopped';
    return already ? 'You are following this agent.' : desk.offline;
  }

  /** The user's own dialog that listens to this agent. */
  function monitorOf({ extension }: Agent): Dialog | undefined {
    return [...desk.dialogs.values()].find(
      (dialog) => isMonitor(dialog) && dialog.toAddress === extension,
    );
  }

  return {
    question,
    joiningId,
    force,
    monitor,
    obstacleTo,
    monitorOf,
    follow,
    followObstacle,
    stopFollowing: () =>
      requests.send({ key: 'stop following', goal: 'stop following' }, 'stopFollowing', {}),
    goNotReadyAndMonitor: (agent: Agent, reasonId?: string) =>
      join(agent, () => own.goNotReady(reasonId)),
    isForcing: (agent: Agent, state?: ForcedState) =>
      (state ? [state] : FORCED_STATES).some((each) => requests.isPending(keyOf(agent, each))),
  };
});
