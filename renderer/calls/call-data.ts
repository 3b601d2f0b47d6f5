import type { CommandInput } from '@common/commands';
import { defineStore } from 'pinia';
import { useRequests, type Request } from '../state/requests';

/** Writes to a call's wrap-up reason, which are possible only until wrap-up ends. */
export const useCallData = defineStore('call-data', () => {
  const requests = useRequests();
  const inFlight = new Set<Promise<boolean>>();

  function save(request: Request, data: CommandInput<'updateCallData'>): Promise<boolean> {
    const saving = requests.send(request, 'updateCallData', data);
    inFlight.add(saving);
    return saving.finally(() => inFlight.delete(saving));
  }

  /** Waits for the writes in flight, and resolves to whether Finesse took them all. */
  async function allSaved(): Promise<boolean> {
    return (await Promise.all(inFlight)).every(Boolean);
  }

  return { save, allSaved };
});
