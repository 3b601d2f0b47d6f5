// REST paths, which are also the names of pubsub nodes and the sources of events.
const BASE = '/finesse/api';

export const uris = {
  systemInfo: `${BASE}/SystemInfo`,
  user: (id: string): string => `${BASE}/User/${id}`,
  userAuthMode: (name: string): string => `${BASE}/UserAuthMode/${name}`,
  userDialogs: (id: string): string => `${BASE}/User/${id}/Dialogs`,
  userQueues: (id: string): string => `${BASE}/User/${id}/Queues`,
  userChannels: (id: string): string => `${BASE}/User/${id}/Media`,
  userTasks: (id: string): string => `${BASE}/User/${id}/Dialogs/Media`,
  channel: (userId: string, id: string): string => `${BASE}/User/${userId}/Media/${id}`,
  devices: `${BASE}/Devices`,
  dialog: (id: string): string => `${BASE}/Dialog/${id}`,
  team: (id: string): string => `${BASE}/Team/${id}`,
  teamUsers: (id: string): string => `${BASE}/Team/${id}/Users`,
  teamResource: (id: string): string => `${BASE}/TeamResource/${id}`,
  teamMessages: (id: string): string => `${BASE}/Team/${id}/TeamMessages`,
  teamMessage: `${BASE}/TeamMessage`,
  queue: (id: string): string => `${BASE}/Queue/${id}`,
};

/** The last segment. Team members' URIs may end in a slash. */
export function idInUri(uri: string): string {
  const path = uri.endsWith('/') ? uri.slice(0, -1) : uri;
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Servers differ in letter case, and in the trailing slash. */
export function sameUri(a: string, b: string): boolean {
  return a === b || a.replace(/\/$/, '').toLowerCase() === b.replace(/\/$/, '').toLowerCase();
}

export function isQueueNode(node: string): boolean {
  return /\/Queue\/[^/]+\/?$/i.test(node);
}

export function teamIdInNode(node: string): string | undefined {
  return /\/Team\/([^/]+)\/Users\/?$/i.exec(node)?.[1];
}
