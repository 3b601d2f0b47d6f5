import { fullName, type Agent } from '@common/model/agent';
import { takesPrefix } from '@common/outside-line';
import { readNumber, writeNumber, type PhoneNumber } from '@common/phone-number';
import {
  BookUser,
  Check,
  CircleMinus,
  Headphones,
  History,
  ListOrdered,
  LogOut,
  Repeat,
  UserRound,
  Users,
} from '@lucide/vue';
import { perAgent } from '../agents/per-agent';
import { fold, wordsOf } from '../components/search';
import { asDialled, useDialActions } from '../dial-pad/dialling';
import { useDirectory } from '../dial-pad/directory-store';
import { useSupervision } from '../floor/supervision';
import { useFloorView } from '../floor/view';
import { useHistoryView } from '../history/view';
import { useQueueView } from '../queues/view';
import { useScreens } from '../shell/screens';
import { useDesk } from '../state/desk';
import { commands } from './commands';
import { matching, type PaletteEntry } from './entry';

const MOST_OF_A_KIND = 8;

const textOf = perAgent((agent) => fold(`${fullName(agent)} ${agent.id} ${agent.extension}`));

/** Makes the search over agents, queues, commands and contacts. */
export function useFinder(): (query: string) => PaletteEntry[] {
  const desk = useDesk();
  const floor = useFloorView();
  const supervision = useSupervision();
  const screens = useScreens();
  const dialActions = useDialActions();

  function dialling(text: string): PaletteEntry[] {
    const number = readNumber(text);
    if (!number) return [];
    const likely = asDialled(number);
    const isOutside = takesPrefix(number.number, desk.dialling);
    const targets = isOutside
      ? [likely, asDialled(number, likely.number === number.number)]
      : [likely];
    const detailOf = (target: PhoneNumber): string =>
      target.number === number.number
        ? 'No prefix added'
        : `Prefix ${desk.dialling.outsidePrefix} added`;
    return dialActions.value.flatMap(({ label, icon, obstacleTo, run }) =>
      targets.map((target) => ({
        key: `${label} ${target.number}`,
        label: `${label} ${writeNumber(target)}`,
        icon,
        detail: isOutside ? detailOf(target) : undefined,
        obstacle: desk.offline ?? obstacleTo(target),
        run: () => run(target),
      })),
    );
  }

  function supervising(agent: Agent): PaletteEntry[] {
    const { obstacleTo, followObstacle } = supervision;
    return [
      { label: 'Show on the floor', icon: Users, run: () => floor.show(agent.id) },
      {
        label: 'Monitor',
        icon: Headphones,
        obstacle: obstacleTo('monitor', agent),
        run: () => supervision.monitor(agent),
      },
      {
        label: 'Follow',
        icon: Repeat,
        obstacle: followObstacle(agent),
        run: () => supervision.follow(agent),
      },
      {
        label: 'Set Ready',
        icon: Check,
        obstacle: obstacleTo('READY', agent),
        run: () => supervision.force(agent, 'READY'),
      },
      {
        label: 'Set Not ready',
        icon: CircleMinus,
        obstacle: obstacleTo('NOT_READY', agent),
        run: () => supervision.force(agent, 'NOT_READY'),
      },
      {
        label: 'Sign out…',
        icon: LogOut,
        obstacle: obstacleTo('LOGOUT', agent),
        run: () => (supervision.question = { kind: 'sign-out', agent }),
      },
      { label: 'Show their day', icon: History, run: () => useHistoryView().showAgent(agent.id) },
    ].map((action) => ({ ...action, key: action.label }));
  }

  function actionsOn(found: Agent): PaletteEntry[] {
    const agent = desk.agents.get(found.id) ?? found;
    const isCallable = agent.extension && agent.state !== 'LOGOUT' && agent.id !== desk.user?.id;
    return [
      ...(screens.has('floor') ? supervising(agent) : []),
      ...(isCallable ? dialling(agent.extension) : []),
    ];
  }

  function agents(query: string): PaletteEntry[] {
    const words = wordsOf(query);
    const matches = (agent: Agent): boolean => words.every((word) => textOf(agent).includes(word));
    const found: Agent[] = [];
    for (const agent of desk.agents.values())
      if (matches(agent) && found.push(agent) === MOST_OF_A_KIND) break;
    return found.map((agent) => ({
      key: `agent ${agent.id}`,
      label: fullName(agent),
      icon: UserRound,
      detail: [floor.teamNames.get(agent.teamId), agent.extension].filter(Boolean).join(' · '),
      state: agent.state,
      actions: () => actionsOn(agent),
    }));
  }

  function queues(query: string): PaletteEntry[] {
    const all = [...desk.queues.values()].map(({ id, name }) => ({
      key: `queue ${id}`,
      label: name,
      icon: ListOrdered,
      detail: 'Queue',
      run: () => useQueueView().show(id),
    }));
    return screens.has('queues') ? matching(all, query).slice(0, MOST_OF_A_KIND) : [];
  }

  function contacts(query: string): PaletteEntry[] {
    return useDirectory()
      .findContacts(query, MOST_OF_A_KIND)
      .map(({ key, name, number, detail }) => ({
        key,
        label: name || number,
        icon: BookUser,
        detail: `${number} · ${detail}`,
        actions: () => dialling(number),
      }));
  }

  return (query) => {
    if (!query.trim()) return commands();
    return [
      ...agents(query),
      ...queues(query),
      ...matching(commands(), query),
      ...contacts(query),
      ...dialling(query),
    ];
  };
}
