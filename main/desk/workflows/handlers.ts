import type { popSchemas } from '@common/pop-commands';
import type { Desk } from '../desk';
import type { Handlers } from '../dispatch';

/** A page needs no connection to Finesse, so these work during an outage too. */
export function popHandlers(desk: Desk): Pick<Handlers, keyof typeof popSchemas> {
  return {
    reopenPop: ({ runId, action }) => desk.shift?.workflowRuns.reopen(runId, action),
    openHeldPop: ({ popId }) => desk.shift?.pops.openHeld(popId),
    dismissHeldPop: ({ popId }) => desk.shift?.pops.dismiss(popId),
    setPopHosts: ({ allowedHosts }) => desk.popHosts.set(allowedHosts),
  };
}
