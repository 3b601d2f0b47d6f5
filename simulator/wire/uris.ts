export const API = '/finesse/api';
export const PORTAL = '/finesse-dp/rest/DiagnosticPortal';
export const SYSTEM_INFO_URI = `${API}/SystemInfo`;

type Identified = { id: string };

export const userUri = ({ id }: Identified): string => `${API}/User/${id}`;
export const userDialogsUri = (user: Identified): string => `${userUri(user)}/Dialogs`;
export const userQueuesUri = (user: Identified): string => `${userUri(user)}/Queues`;
export const dialogUri = ({ id }: Identified): string => `${API}/Dialog/${id}`;
export const queueUri = ({ id }: Identified): string => `${API}/Queue/${id}`;
export const teamUri = ({ id }: Identified): string => `${API}/Team/${id}`;
export const teamUsersUri = (team: Identified): string => `${teamUri(team)}/Users`;
export const teamMessagesUri = (team: Identified): string => `${teamUri(team)}/TeamMessages`;
export const teamMessageUri = ({ id }: Identified): string => `${API}/TeamMessage/${id}`;
export const reasonCodeUri = ({ id }: Identified): string => `${API}/ReasonCode/${id}`;
export const userMediaUri = (user: Identified): string => `${userUri(user)}/Media`;
export const userTasksUri = (user: Identified): string => `${userDialogsUri(user)}/Media`;

type UserInMrd = { agent: Identified; mrd: Identified };

export const mediaUri = ({ agent, mrd }: UserInMrd): string => `${userMediaUri(agent)}/${mrd.id}`;
export const mediaDialogsUri = (media: UserInMrd): string => `${mediaUri(media)}/Dialogs`;
