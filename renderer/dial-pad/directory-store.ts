import { fullName } from '@common/model/agent';
import { withoutPrefix } from '@common/outside-line';
import { readNumber } from '@common/phone-number';
import { defineStore } from 'pinia';
import { computed } from 'vue';
import { useDesk } from '../state/desk';
import { contactEntries, recentEntry, search, teamMateEntry, type Entry } from './directory';

export const MAX_RESULTS = 50;
/** Before anything is typed, so that a shift's calls do not bury the phone books. */
const RECENT_SHOWN = 8;

/** Recent calls, team mates and phone books as one list. Each is indexed only when it changes. */
export const useDirectory = defineStore('directory', () => {
  const desk = useDesk();

  const contacts = computed(() => contactEntries(desk.phoneBooks));
  const contactNames = computed(
    () => new Map(contacts.value.map(({ number, name }) => [readNumber(number)?.number, name])),
  );
  const teamMates = computed(() =>
    [...desk.agents.values()]
      .filter(({ id, state, extension }) => extension && state !== 'LOGOUT' && id !== desk.user?.id)
      .map(teamMateEntry),
  );
  const recent = computed(() =>
    desk.recentCalls.map((call) => recentEntry(call, (call.number && nameAt(call.number)) ?? '')),
  );

  function nameAt(number: string): string | undefined {
    const agent = desk.agentAt(number);
    if (agent) return fullName(agent);
    const names = contactNames.value;
    return names.get(number) ?? names.get(withoutPrefix(number, desk.dialling));
  }

  function find(query: string): Entry[] {
    const calls = query ? recent.value : recent.value.slice(0, RECENT_SHOWN);
    return search([calls, teamMates.value, contacts.value], query, MAX_RESULTS);
  }

  return {
    find,
    nameAt,
    findContacts: (query: string, limit: number) => search([contacts.value], query, limit),
  };
});
