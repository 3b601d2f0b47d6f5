// The desktop API's GET requests.
import type { Device, User } from '@common/model/agent';
import type { Channel, Task } from '@common/model/channel';
import type { Dialog } from '@common/model/dialog';
import type { Queue } from '@common/model/queue';
import type { TeamMessage } from '@common/model/team-message';
import { badXml } from '../xml/parse';
import type { SystemInfo } from './read-system-info';
import type { Roster } from './read-user';
import type { ReadOptions, Rest } from './rest';
import { uris } from './uris';

const segment = encodeURIComponent;
const VOICE_MRD = '1';
/** A busy server can take long to list a large team. */
const LONG_LIST_TIMEOUT_MS = 30_000;
const URGENT = { isUrgent: true };

export async function getSystemInfo(rest: Rest, options?: ReadOptions): Promise<SystemInfo> {
  return (await rest.read('systemInfo', uris.systemInfo, { ...URGENT, ...options })).systemInfo;
}

export async function getUser(rest: Rest, id: string): Promise<User> {
  const options = { ...URGENT, isAlwaysPermitted: true };
  const [user] = (await rest.read('users', uris.user(segment(id)), options)).users;
  if (!user) throw badXml('it holds no User');
  return user;
}

export async function getDialogs(rest: Rest, id: string, options?: ReadOptions): Promise<Dialog[]> {
  return (await rest.read('dialogs', uris.userDialogs(segment(id)), { ...URGENT, ...options }))
    .dialogs;
}

export async function getDevices(rest: Rest, extension: string): Promise<Device[]> {
  const path = `${uris.devices}?extension=${segment(extension)}`;
  return (await rest.read('devices', path, { ...URGENT, foreign: true })).devices;
}

export async function getTeam(rest: Rest, id: string): Promise<Roster> {
  const path = `${uris.team(segment(id))}?includeLoggedOutAgents=true`;
  return (await rest.read('team', path, { foreign: true, timeoutMs: LONG_LIST_TIMEOUT_MS })).team;
}

export async function getQueues(rest: Rest, userId: string): Promise<Queue[]> {
  const path = uris.userQueues(segment(userId));
  return (await rest.read('queues', path, { timeoutMs: LONG_LIST_TIMEOUT_MS })).queues;
}

export async function getChannels(rest: Rest, userId: string): Promise<Channel[]> {
  const { channels } = await rest.read('channels', uris.userChannels(segment(userId)));
  return channels.filter(({ id }) => id !== VOICE_MRD);
}

export async function getChannel(rest: Rest, userId: string, id: string): Promise<Channel[]> {
  return (await rest.read('channels', uris.channel(segment(userId), segment(id)), URGENT)).channels;
}

export async function getTasks(rest: Rest, userId: string, channelId: string): Promise<Task[]> {
  const path = `${uris.channel(segment(userId), segment(channelId))}/Dialogs`;
  return (await rest.read('dialogs', path, URGENT)).dialogs;
}

export async function getTeamMessages(rest: Rest, teamId: string): Promise<TeamMessage[]> {
  const path = uris.teamMessages(segment(teamId));
  return (await rest.read('teamMessages', path, { foreign: true })).messages;
}

export async function getSentMessages(rest: Rest, userId: string): Promise<TeamMessage[]> {
  const path = `${uris.teamMessage}s?createdBy=${segment(userId)}`;
  return (await rest.read('teamMessages', path, { foreign: true })).messages;
}
