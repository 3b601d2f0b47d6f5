// The desktop API's PUT and POST requests, as data.
import { writeXml, type Fields } from '../xml/write';
import type { Operation } from './refusals';
import type { Write } from './rest';
import { uris } from './uris';

export function putUser(operation: Operation, id: string, fields: Fields): Write {
  const path = uris.user(encodeURIComponent(id));
  return { operation, method: 'PUT', path, body: writeXml('User', fields) };
}

export function putChannel(userId: string, id: string, fields: Fields): Write {
  const path = uris.channel(encodeURIComponent(userId), encodeURIComponent(id));
  return { operation: 'channel', method: 'PUT', path, body: writeXml('Media', fields) };
}

export function postDialog(operation: Operation, userId: string, fields: Fields): Write {
  const path = uris.userDialogs(encodeURIComponent(userId));
  return { operation, method: 'POST', path, body: writeXml('Dialog', fields) };
}

export function putDialog(operation: Operation, id: string, fields: Fields): Write {
  const path = uris.dialog(encodeURIComponent(id));
  return { operation, method: 'PUT', path, body: writeXml('Dialog', fields) };
}

export function postClientLog(userId: string, logData: string): Write {
  const path = `${uris.user(encodeURIComponent(userId))}/ClientLog`;
  return {
    operation: 'client-log',
    method: 'POST',
    path,
    body: writeXml('ClientLog', { logData }),
  };
}

export function postTeamMessage(teamIds: string[], content: string, seconds: number): Write {
  const body = writeXml('TeamMessage', {
    duration: String(seconds),
    content,
    teams: { team: teamIds },
  });
  return { operation: 'team-message', method: 'POST', path: uris.teamMessage, body };
}

export function deleteTeamMessage(id: string): Write {
  const path = `${uris.teamMessage}/${encodeURIComponent(id)}`;
  return { operation: 'team-message', method: 'DELETE', path };
}
