// The lists that an administrator sets up. Each is a user's, and from 12.5 also a team's.
import { isFailure } from '@common/failure';
import type { ReasonCategory, ReasonCode } from '@common/model/agent';
import type { CallLayout } from '@common/model/phone';
import type { Workflow } from './read-workflow';
import type { Rest } from './rest';
import { uris } from './uris';

export interface ListOwner {
  path: string;
  /** A 401 for a team's list says nothing about the password. */
  foreign: boolean;
}

export function ofUser(id: string): ListOwner {
  return { path: uris.user(encodeURIComponent(id)), foreign: false };
}

export function ofTeam(id: string): ListOwner {
  return { path: uris.teamResource(encodeURIComponent(id)), foreign: true };
}

/** The server answered, but not with the list: another way of asking may work. */
export function isUnavailable(error: unknown): boolean {
  return isFailure(error, 'refused', 'bad-reply', 'not-found', 'forbidden');
}

/** The reasons that a user may pick, which leaves out any that Finesse keeps for itself. */
export async function getReasonCodes(
  rest: Rest,
  { path, foreign }: ListOwner,
  category: ReasonCategory,
): Promise<ReasonCode[]> {
  const list = await rest.read('reasonCodes', `${path}/ReasonCodes?category=${category}`, {
    foreign,
  });
  return list.reasonCodes.filter(({ isSystem }) => !isSystem);
}

export async function getWrapUpReasons(
  rest: Rest,
  { path, foreign }: ListOwner,
): Promise<string[]> {
  return (await rest.read('wrapUpReasons', `${path}/WrapUpReasons`, { foreign })).labels;
}

export async function getLayouts(
  rest: Rest,
  { path, foreign }: ListOwner,
  userId: string,
): Promise<CallLayout[]> {
  const { layouts } = await rest.read('layouts', `${path}/MediaPropertiesLayouts`, { foreign });
  if (layouts.some(({ isDefault }) => isDefault)) return layouts;
  // Where the list does not mark the default one, it has a path of its own.
  const plain = await rest.read('layouts', `${ofUser(userId).path}/MediaPropertiesLayout`);
  return [...plain.layouts.map((layout) => ({ ...layout, isDefault: true })), ...layouts];
}

export async function getWorkflows(rest: Rest, { path, foreign }: ListOwner): Promise<Workflow[]> {
  return (await rest.read('workflows', `${path}/Workflows`, { foreign })).workflows;
}
