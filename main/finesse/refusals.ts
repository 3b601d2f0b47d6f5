import { FailureError, type FailureKind } from '@common/failure';
import type { ApiError } from './read-payload';

/** What was asked. The same code means different things for different requests. */
export type Operation =
  | 'read'
  | 'sign-in'
  | 'own-state'
  | 'agent-state'
  | 'monitor'
  | 'barge'
  | 'record'
  | 'drop-participant'
  | 'dial'
  | 'consult'
  | 'transfer'
  | 'dtmf'
  | 'call-data'
  | 'outbound'
  | 'call'
  | 'channel'
  | 'task'
  | 'team-message'
  | 'client-log';

/** `signs` are error types, codes or messages, any of which selects the rule. The first rule wins. */
type Rule = [during: Operation | 'any', signs: string[], message: string, kind?: FailureKind];

// prettier-ignore
const RULES: Rule[] = [
  ['sign-in', ['activeDeviceId'], 'Finesse needs the name of a phone that has this extension.', 'choose-device'],
  ['sign-in', ['Invalid Device', 'CF_INVALID_LOGON_DEVICE_SPECIFIED', 'extension'], 'Finesse does not accept this extension. Check the number; if it is right, ask your administrator whether the phone is registered and not shared with another.', 'invalid-device'],
  ['sign-in', ['Device Busy'], 'This extension is in use. Someone else may be signed in on it, or the phone is off the hook.', 'device-busy'],
  ['sign-in', ['Mode Not Allowed'], 'Your desk settings do not allow this mobile agent mode. Choose the other, or ask your administrator.', 'mobile-refused'],
  ['sign-in', ['Not Implemented', 'mobileAgent', 'dialNumber'], 'Finesse does not accept this mobile sign-in. It needs Contact Center Enterprise, and a number to call you on.', 'mobile-refused'],

  ['own-state', ['257', '1010'], 'You are not signed in to Finesse.'],
  ['own-state', ['265'], 'This cannot be changed during a call. Try again when the call has ended.'],
  ['own-state', ['33'], 'You cannot go Ready during a call that did not come from a queue.'],
  ['own-state', ['Invalid State'], 'Finesse does not allow that change from your present state.'],

  ['agent-state', ['257', '1010'], 'This agent is not signed in.'],
  ['agent-state', ['265', '33'], 'This agent’s state cannot be changed until their call has ended.'],
  ['agent-state', ['Invalid State'], 'Finesse does not allow that change from this agent’s present state.'],

  ['monitor', ['13145'], 'This agent cannot be monitored while on hold or Not ready. Try again when they are talking.'],
  ['monitor', ['88049'], 'This agent is not on a call that can be monitored, or someone is already monitoring it.'],
  ['monitor', ['Invalid State'], 'To monitor, the agent must be talking, and you must be Not ready and off the phone.'],
  ['monitor', ['Invalid Destination'], 'You cannot monitor your own extension.'],
  ['monitor', ['Generic Error'], 'The phone system would not start monitoring. Someone else may be monitoring this agent. If not, ask your administrator to check that your line’s monitoring calling search space includes the agent’s partition, and that the agent’s phone has its built-in bridge on.'],

  ['barge', ['20999', '22'], 'This call is already a conference that the agent does not control, so you cannot join it.'],
  ['barge', ['20700'], 'This conference already has as many parties as the phone system allows.'],
  ['barge', ['Invalid Destination'], 'The agent has the caller on hold. Barge in once the call is retrieved.'],
  ['barge', ['Invalid State', 'Invalid Input', 'Dialog Not Found'], 'To barge in, you must be monitoring this call, and it must still be active.'],

  ['drop-participant', ['Invalid Destination'], 'Only a signed-in agent on this call can be dropped from it.'],
  ['record', ['Not Implemented'], 'Recording from the desktop needs Contact Center Express.'],
  ['record', ['Generic Error', 'Invalid State', '4047'], 'Recording cannot start. The call must be answered and not on hold, and the site needs a recording server.'],

  ['dial', ['Invalid Destination'], 'You cannot call your own extension.'],
  ['dial', ['Invalid State', '22', '4047', 'INVALID_ACTION'], 'You cannot make a call in your present state. Go Not ready, and end or hold any other call.'],
  ['dial', ['Generic Error'], 'The call could not be placed. If this is a queue’s number, nobody may be Ready in it.'],
  ['consult', ['Invalid Destination'], 'You cannot consult your own extension.'],
  ['consult', ['Generic Error', 'Invalid State', '22', '4047'], 'The consultation could not start. The call must be answered and not on hold, and a queue needs someone Ready.'],
  ['transfer', ['Invalid Destination'], 'You cannot transfer a call to your own extension.'],
  ['transfer', ['Not Implemented'], 'This contact centre has no direct transfer. Consult first, then transfer.'],
  ['transfer', ['Generic Error', 'Invalid State', '4047'], 'The call could not be transferred. It must be answered, and the number must be free to take it.'],
  ['dtmf', ['3', 'Invalid Input'], 'This phone system does not send that key.'],
  ['dtmf', ['Generic Error', 'Invalid State', '4047'], 'Keys can be sent only on a call that is answered and not on hold.'],
  ['call-data', ['Call Variable is protected'], 'The data of a direct call cannot be changed, only that of a call from a queue.'],
  ['call-data', ['Invalid Input'], 'Finesse does not accept this value. It may be too long for this variable.'],
  ['outbound', ['Invalid Input'], 'Finesse does not accept this time or number. A callback must be in the future.'],
  ['call', ['20999', '22'], 'Only the person who set up this conference can add someone to it.'],
  ['call', ['20700'], 'This conference already has as many parties as the phone system allows.'],

  ['channel', ['E_ARM_STAT_AGENT_ALREADY_LOGGED_IN', 'E_ARM_STAT_ALREADY_IN_REQUESTED_AGENT_MODE'], 'The channel is already set that way.', 'no-change'],
  ['channel', ['E_ARM_STAT_AGENT_NOT_LOGGED_IN'], 'You are not signed in to this channel.'],
  ['channel', ['E_ARM_STAT_SKILL_GROUP_NOT_FOUND'], 'You have no skill group in this channel. Ask your administrator.'],
  ['channel', ['reasonCodeId'], 'Choose a reason: this contact centre needs one.'],
  ['task', ['6030', 'Dialog Not Found'], 'This task has already ended.', 'not-found'],
  ['task', ['target'], 'Finesse does not know this transfer target.'],
  ['task', ['Invalid State', 'Invalid Input', '4047', 'INVALID_ACTION'], 'The task has moved on, and this action no longer applies to it.'],

  ['any', ['Invalid Supervisor'], 'This agent is not in a team that you supervise.', 'forbidden'],
  ['any', ['Invalid Authorization User Specified', 'Authorization Failure', 'Authentication Failure'], 'Finesse does not permit you to do this.', 'forbidden'],
  ['any', ['Dialog Not Found'], 'This call has already ended.', 'not-found'],
  ['any', ['User Not Found'], 'Finesse does not know this user.', 'not-found'],
  ['any', ['Not Found'], 'Finesse does not have what was asked for.', 'not-found'],
  ['any', ['Not Implemented'], 'This contact centre’s platform does not offer this action.'],
  ['any', ['34'], 'The phone is out of service. Check that it is connected.'],
  ['any', ['4047', 'INVALID_ACTION', 'Invalid State'], 'The call has moved on, and this action no longer applies to it.'],
  ['any', ['Call Operation Failure'], 'The phone system could not carry out this action.'],
  ['any', ['Internal Server Error'], 'Finesse reported an internal error. If it recurs, tell your administrator.'],
];

/** Finesse's refusal, synchronous or not, in the user's words. */
export function explainRefusal(operation: Operation, error: ApiError): FailureError {
  const { type, data, message, peripheralCode, peripheralText } = error;
  const signs = [type, data, peripheralCode, message.split(' ')[0]].map((s) => s?.toLowerCase());
  const rule = RULES.find(
    ([during, wanted]) =>
      (during === operation || during === 'any') &&
      wanted.some((sign) => signs.includes(sign.toLowerCase())),
  );
  const detail = [...new Set([type, data, message, peripheralText])].filter(Boolean).join(' · ');
  return new FailureError(rule?.[3] ?? 'refused', rule?.[2] ?? 'Finesse refused this request.', {
    detail,
  });
}

export function wrongPassword(detail: string): FailureError {
  return new FailureError(
    'wrong-password',
    'Finesse refused this ID or password. Five wrong tries in a row lock the account for five minutes.',
    { detail },
  );
}

export function signOnEnded(detail?: string): FailureError {
  const message = 'Your single sign-on has expired, or was revoked. Sign in again.';
  return new FailureError('wrong-password', message, { detail });
}

export function lockedOut(detail?: string): FailureError {
  return new FailureError(
    'locked-out',
    'This account is locked after five wrong passwords. Wait five minutes, then try again.',
    { detail },
  );
}

export function outOfService(origin: URL, detail: string): FailureError {
  return new FailureError(
    'out-of-service',
    `Finesse on ${origin.host} is out of service. Try again in a few minutes, or tell your administrator.`,
    { detail },
  );
}
