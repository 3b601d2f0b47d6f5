import { SECOND } from '../runtime/clock';
import { addParty, announce, changing, closeDialog, openDialog } from './calls';
import type { Centre } from './centre';
import { PICK_UP_MS } from './dialling';
import type { Agent } from './model';
import { outsideLine } from './numbers';
import { MOBILE_CALL_FAILED, systemReason } from './reasons';

const GIVE_UP_MS = 30 * SECOND;

/** Rings a nailed mobile agent's own phone. If it is not picked up, the agent is signed out. */
export function ringSetUpCall(centre: Centre, agent: Agent, dialNumber: string): void {
  const dialog = openDialog(centre, {
    callType: 'OTHER_IN',
    state: 'ALERTING',
    fromAddress: agent.extension,
    toAddress: dialNumber,
    isSetUpCall: true,
    variables: {},
  });
  addParty(centre, dialog, agent, 'agent', 'ALERTING');
  announce(centre, dialog);

  const phone = outsideLine(dialNumber);
  const answers = 'answers' in phone && phone.answers;
  centre.clock.after(answers || 'failure' in phone ? PICK_UP_MS : GIVE_UP_MS, () => {
    if (!answers) {
      agent.pending = { state: 'LOGOUT', reason: systemReason('LOGOUT', MOBILE_CALL_FAILED) };
    }
    changing(centre, [dialog], () => closeDialog(centre, dialog));
  });
}
