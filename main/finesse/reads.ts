// The desktop API's GET requests.
import { isFailure } from '@common/failure';
import type { ReasonCategory, ReasonCode, User } from '@common/model/agent';
import type { Dialog } from '@common/model/dialog';
import type { Queue } from '@common/model/queue';
import { badXml } from '../xml/parse';
import type { SystemInfo } from './read-system-info';
import type { Roster } from './read-user';
import type { ReadOptions, Rest } from './rest';
import { uris } from './uris';

const segment = encodeURIComponent;
/** A busy server can take long to list a large team. */
const LONG_LIST_TIMEOUT_MS = 30_000;

export async function getSystemInfo(rest: Rest, options: ReadOptions = {}): Promise<SystemInfo> {
  const get = async (anonymous: boolean): Promise<SystemInfo> =>
    (await rest.read('systemInfo', uris.systemInfo, { ...options, anonymous })).systemInfo;
  try {
    return await get(true);
  } catch (error) {
    // The 12.6 reverse proxy wants credentials even here.
    if (isFailure(error, 'forbidden') && !options.anonymous) return get(false);
    throw error;
  }
}

export async function getUser(rest: Rest, id: string): Promise<User> {
  const [user] = (await rest.read('users', uris.user(segment(id)))).users;
  if (!user) throw badXml('it holds no User');
  return user;
}

export async function getDialogs(rest: Rest, id: string, options?: ReadOptions): Promise<Dialog[]> {
  return (await rest.read('dialogs', uris.userDialogs(segment(id)), options)).dialogs;
}

export async function getReasonCodes(
  rest: Rest,
  userId: string,
  category: ReasonCategory,
): Promise<ReasonCode[]> {
  const path = `${uris.userReasonCodes(segment(userId))}?category=${category}`;
  return (await rest.read('reasonCodes', path)).reasonCodes;
}

export async function getTeam(rest: Rest, id: string): Promise<Roster> {
  const path = `${uris.team(segment(id))}?includeLoggedOutAgents=true`;
  return (await rest.read('team', path, { foreign: true, timeoutMs: LONG_LIST_TIMEOUT_MS })).team;
}

export async function getQueues(rest: Rest, userId: string): Promise<Queue[]> {
  const path = uris.userQueues(segment(userId));
  return (await rest.read('queues', path, { timeoutMs: LONG_LIST_TIMEOUT_MS })).queues;
}
