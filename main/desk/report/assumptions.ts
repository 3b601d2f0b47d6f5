// The questions come from the compatibility page itself, so that a report never leaves one out.
import { isSupervisor, type User } from '@common/model/agent';
import page from '../../../docs/compatibility.md?raw';
import type { SystemInfo } from '../../finesse/read-system-info';
import type { SiteReport } from './format';
import type { Survey } from './survey';

/** What the doctor and the survey saw. Each part is missing if the step before it failed. */
export interface Evidence {
  isGuarded: boolean;
  /** The ID as it was typed, which may be a login name. */
  typedId: string;
  hasAuthenticatedToXmpp: boolean;
  info?: SystemInfo;
  user?: User;
  survey?: Survey;
  layoutStatus?: number;
}

/** Returns the finding, or nothing if the evidence does not reach that far. */
type Check = (evidence: Evidence) => string | false | undefined;

const isOk = (status: number): boolean => status < 300;

/** A server error answers no question. */
function answer(status: number | undefined, yes: string, no: string): string | undefined {
  if (status === undefined || status >= 500) return undefined;
  return `${isOk(status) ? yes : no} (HTTP ${status}).`;
}

const LISTS = ['ReasonCodes', 'WrapUpReasons', 'MediaPropertiesLayouts', 'Workflows', 'PhoneBooks'];

export const CHECKS: [question: RegExp, check: Check][] = [
  [
    /^Single sign-on: Mode/,
    ({ info }) =>
      info &&
      (['NON_SSO', 'SSO', 'HYBRID'].includes(info.authMode)
        ? `SystemInfo gives ${info.authMode}.`
        : 'SystemInfo gives no mode that Floorwatch knows.'),
  ],
  [/SystemInfo need credentials/, ({ isGuarded, info }) => (isGuarded ? 'Yes.' : info && 'No.')],
  [/SASL mechanisms/, (seen) => seen.hasAuthenticatedToXmpp && 'PLAIN is offered, and accepted.'],
  [
    /supervisor read a team member.s calls/,
    ({ survey }) => answer(survey?.statusOf('Team member/Dialogs'), 'Yes', 'No'),
  ],
  [
    /agent read their own team/,
    ({ survey, user }) =>
      user && !isSupervisor(user) && answer(survey?.statusOf('Team'), 'Yes', 'No'),
  ],
  [
    /phone books need a Range/,
    ({ survey }) =>
      isOk(survey?.statusOf('User/PhoneBooks') ?? Infinity) &&
      answer(survey?.statusOf('User/PhoneBooks without Range'), 'No', 'Yes'),
  ],
  [
    /take a login name/,
    ({ user, typedId }) => user && user.id !== typedId && 'The User can be read by login name.',
  ],
  [
    /team messages reach a team/,
    ({ survey }) =>
      answer(
        survey?.statusOf('Team/TeamMessages'),
        'Events were not tried, but the list is served',
        'The list is not served',
      ),
  ],
  [/read their team.s desktop layout/, ({ layoutStatus }) => answer(layoutStatus, 'Yes', 'No')],
  [
    /TeamResource.s lists have the same names/,
    ({ survey }) => {
      const statuses = LISTS.map((list) => survey?.statusOf(`TeamResource/${list}`) ?? Infinity);
      const served = statuses.filter(isOk).length;
      return (
        statuses.every((status) => status < 500) && `Lists served: ${served} of ${LISTS.length}.`
      );
    },
  ],
  [
    /extension.s phones listed/,
    ({ survey }) =>
      answer(
        survey?.statusOf('Devices'),
        'At that path',
        'Not at that path, or not for this extension',
      ),
  ],
  [
    /queues are a supervisor.s/,
    ({ survey, user }) =>
      user &&
      isSupervisor(user) &&
      answer(survey?.statusOf('User/Queues'), 'The list is served', 'The list is not served'),
  ],
];

export function checkAssumptions(evidence: Evidence): SiteReport['assumptions'] {
  return questionsIn(page).map((question) => {
    const [, check] = CHECKS.find(([pattern]) => pattern.test(question)) ?? [];
    return { question, finding: check?.(evidence) || null };
  });
}

/** The first column of each table of open questions or assumptions. */
function questionsIn(markdown: string): string[] {
  let section = '';
  return markdown.split(/\r?\n\r?\n/).flatMap((block) => {
    section = /^#+ (.*)/.exec(block)?.[1] ?? section;
    const [header = '', , ...rows] = block.trim().split(/\r?\n/);
    if (!/^\|.*\b(Open question|Assumption)\b/.test(header)) return [];
    const cells = rows.map((row) => (row.split('|')[1] ?? '').replaceAll('`', '').trim());
    return section === 'Assumptions' ? cells : cells.map((cell) => `${section}: ${cell}`);
  });
}
