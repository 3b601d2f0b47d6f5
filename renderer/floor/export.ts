import { useRequests } from '../state/requests';
import { useFloorView } from './view';

const REQUEST = { key: 'export floor', goal: 'export the floor' };

/** Exports the rows as they are filtered and sorted. */
export function useFloorExport(): { run(): void; isPending(): boolean } {
  const view = useFloorView();
  const requests = useRequests();
  return {
    run: () =>
      void requests.send(REQUEST, 'exportFloor', { agentIds: view.rows.map(({ id }) => id) }),
    isPending: () => requests.isPending(REQUEST.key),
  };
}
