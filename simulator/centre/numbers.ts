import type { Centre } from './centre';
import { genericError } from './cti-error';
import { ownLegs, type Agent, type Queue, type StateCause } from './model';

/** 555-0100 to 555-0199 are set aside for fiction. The last ten are kept for calls that go wrong. */
export const ANSWERING_LINES = 90;
export const BUSY_LINE = 97;
export const BAD_LINE = 98;
export const UNANSWERED_LINE = 99;

const FICTIONAL = /^\+?\d*55501(\d\d)$/;

export function fictionalNumber(areaCode: string, line: number): string {
  return `${areaCode}55501${String(line).padStart(2, '0')}`;
}

/** A phone that can be rung. `answers` says that somebody will, with no client's help. */
export interface Phone {
  party: Agent | string;
  answers: boolean;
  queue?: Queue;
}

export type Destination = Phone | { failure: StateCause };

/** Where a number leads. It is taken as dialled: Finesse strips no spaces, brackets or dashes. */
export function destinationOf(centre: Centre, number: string): Destination {
  const agent = centre.signedIn.get(number);
  if (agent) return ownLegs(agent).length > 0 ? { failure: 'BUSY' } : phoneOf(agent);
  if (centre.extensions.has(number)) return { party: number, answers: false };

  const isE164Extension = number.startsWith('+') && centre.extensions.has(number.slice(1));
  if (isE164Extension && !centre.isCcx) throw genericError();

  const queue = [...centre.queues.values()].find(({ dialedNumber }) => dialedNumber === number);
  if (!queue) return outsideLine(number);
  const [longestIdle] = queue.ready;
  if (!longestIdle) throw genericError();
  return { ...phoneOf(longestIdle), queue };
}

export function outsideLine(number: string): Destination {
  const line = Number(FICTIONAL.exec(number)?.[1] ?? BAD_LINE);
  if (line === BAD_LINE) return { failure: 'BAD_DESTINATION' };
  if (line === BUSY_LINE) return { failure: 'BUSY' };
  return { party: number, answers: line !== UNANSWERED_LINE };
}

function phoneOf(agent: Agent): Phone {
  return { party: agent, answers: agent.simulated };
}
