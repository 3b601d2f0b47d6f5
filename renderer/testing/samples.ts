import type { Agent } from '@common/model/agent';
import type { Dialog, Participant } from '@common/model/dialog';
import { QUEUE_COUNTS, type Queue, type QueueStatistics } from '@common/model/queue';

export function anAgent(fields: Partial<Agent> = {}): Agent {
  return {
    id: '1001',
    firstName: 'Amara',
    lastName: 'Okafor',
    extension: '4012',
    teamId: '1',
    state: 'READY',
    stateChangeTime: 0,
    pendingState: null,
    reason: null,
    mediaState: '',
    ...fields,
  };
}

/** A queue with no figures but those given. */
export function aQueue(name: string, figures: Partial<QueueStatistics> = {}): Queue {
  const blank = Object.fromEntries(QUEUE_COUNTS.map((count) => [count, null]));
  const statistics = { ...blank, startTimeOfLongestCallInQueue: null, ...figures };
  return { id: name, name, statistics: statistics as QueueStatistics };
}

export function aParty(
  mediaAddress: string,
  state: Participant['state'],
  actions: Participant['actions'] = [],
): Participant {
  return {
    mediaAddress,
    mediaAddressType: '',
    state,
    stateCause: '',
    startTime: 0,
    stateChangeTime: 0,
    actions,
  };
}

export function aDialog(participants: Participant[], fields: Partial<Dialog> = {}): Dialog {
  return {
    id: '1',
    mediaType: 'Voice',
    state: 'ACTIVE',
    callType: 'PREROUTE_ACD_IN',
    fromAddress: '5550142',
    toAddress: '8000',
    dialedNumber: '',
    dnis: '',
    queueName: '',
    wrapUpReasons: [],
    wrapUpReason: '',
    callbackNumber: '',
    mediaId: '1',
    secondaryId: '',
    outboundClassification: '',
    callback: null,
    dispositionCode: '',
    variables: [],
    participants,
    ...fields,
  };
}
