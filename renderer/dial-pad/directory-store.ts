import { fullName } from '@common/model/agent';
import { withoutPrefix } from '@common/outside-line';
import { readNumber, writeNumber } from '@common/phone-number';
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
  const contactNames = computed(() => {
    const names = new Map<string, string>();
    for (const { number, name } of contacts.value) {
      const read = readNumber(number);
      if (read) names.set(writeNumber(read), name);
    }
    return names;
  });
  const teamMates = computed(() =>
    [...desk.agents.values()]
      .filter(({ id, state, extension }) => extension && state !== 'LOGOUT' && id !== desk.user?.id)
      .map(teamMateEntry),
  );
  const recent = computed(() =>
    desk.recentCalls.map((call) =>
      recentEntry(call, (call.number && nameAt(call.number, call.extension)) ?? ''),
    ),
  );

  /** Contacts behind one switchboard share a number, so their extension must match too. */
  function nameAt(number: string, extension = ''): string | undefined {
    const agent = desk.agentAt(number);
    if (agent) return fullName(agent);
    const contactAt = (each: string): string | undefined =>
      contactNames.value.get(writeNumber({ number: each, extension }));
    return contactAt(number) ?? contactAt(withoutPrefix(number, desk.dialling));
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
