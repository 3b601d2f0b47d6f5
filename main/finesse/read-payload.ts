import type { Device, ReasonCode, User } from '@common/model/agent';
import type { Channel } from '@common/model/channel';
import type { CallLayout, PhoneBook } from '@common/model/phone';
import type { Dialog } from '@common/model/dialog';
import type { Queue } from '@common/model/queue';
import type { TeamMessage } from '@common/model/team-message';
import type { Element } from '@xmpp/xml';
import { badXml, parseXml } from '../xml/parse';
import { child, children, constant, isNamed, text } from '../xml/read';
import { readChannel } from './read-channel';
import { readLayout, readPhoneBook } from './read-phone';
import { readWorkflow, type Workflow } from './read-workflow';
import { readDialog } from './read-dialog';
import { readQueue } from './read-queue';
import { readSystemInfo, type SystemInfo } from './read-system-info';
import { readTeamMessage } from './read-team-message';
import { readDevice, readReasonCode, readRoster, readUser, type Roster } from './read-user';

export interface ApiError {
  type: string;
  data: string;
  message: string;
  /** The phone system's own account, from 12.5. */
  peripheralCode: string;
  peripheralText: string;
}

/** A REST reply, or the data of an event. One object and a list of one read the same. */
export type Payload =
  | { kind: 'users'; users: User[] }
  | { kind: 'team'; team: Roster }
  | { kind: 'devices'; devices: Device[] }
  | { kind: 'dialogs'; dialogs: Dialog[] }
  | { kind: 'queues'; queues: Queue[] }
  | { kind: 'reasonCodes'; reasonCodes: ReasonCode[] }
  | { kind: 'channels'; channels: Channel[] }
  | { kind: 'wrapUpReasons'; labels: string[] }
  | { kind: 'layouts'; layouts: CallLayout[] }
  | { kind: 'phoneBooks'; phoneBooks: PhoneBook[] }
  | { kind: 'workflows'; workflows: Workflow[] }
  | { kind: 'teamMessages'; messages: TeamMessage[] }
  | { kind: 'systemInfo'; systemInfo: SystemInfo }
  | { kind: 'errors'; errors: ApiError[] }
  | { kind: 'unknown'; element: string };

export interface Update {
  event: string;
  source: string;
  /** Empty when nobody asked, and often when somebody did. */
  requestId: string;
  data: Payload;
}

function readApiError(element: Element): ApiError {
  return {
    type: text(element, 'errortype'),
    data: text(element, 'errordata'),
    message: text(element, 'errormessage'),
    peripheralCode: text(element, 'peripheralerrorcode'),
    peripheralText: text(element, 'peripheralerrortext'),
  };
}

export function readPayload(element: Element): Payload {
  const each = <T>(name: string, read: (item: Element) => T): T[] =>
    (isNamed(element, name) ? [element] : children(element, name)).map((item) => read(item));

  switch (element.name.toLowerCase()) {
    case 'user':
    case 'users':
      return { kind: 'users', users: each('user', readUser) };
    case 'team':
      return { kind: 'team', team: readRoster(element) };
    case 'device':
    case 'devices':
      return { kind: 'devices', devices: each('device', readDevice) };
    case 'dialog':
    case 'dialogs':
      return { kind: 'dialogs', dialogs: each('dialog', readDialog) };
    case 'queue':
    case 'queues':
      return { kind: 'queues', queues: each('queue', readQueue) };
    case 'reasoncode':
    case 'reasoncodes':
      return { kind: 'reasonCodes', reasonCodes: each('reasoncode', readReasonCode) };
    case 'media':
    case 'medias':
    case 'medialist':
      return { kind: 'channels', channels: each('media', readChannel) };
    case 'wrapupreason':
    case 'wrapupreasons':
      return { kind: 'wrapUpReasons', labels: each('wrapupreason', (item) => text(item, 'label')) };
    case 'mediapropertieslayout':
    case 'mediapropertieslayouts':
      return { kind: 'layouts', layouts: each('mediapropertieslayout', readLayout) };
    case 'phonebook':
    case 'phonebooks':
      return { kind: 'phoneBooks', phoneBooks: each('phonebook', readPhoneBook) };
    case 'workflow':
    case 'workflows':
      return { kind: 'workflows', workflows: each('workflow', readWorkflow) };
    case 'teammessage':
    case 'teammessages':
      return { kind: 'teamMessages', messages: each('teammessage', readTeamMessage) };
    case 'systeminfo':
      return { kind: 'systemInfo', systemInfo: readSystemInfo(element) };
    case 'apierror':
    case 'apierrors':
      return { kind: 'errors', errors: each('apierror', readApiError) };
    default:
      return { kind: 'unknown', element: element.name };
  }
}

export function readUpdate(element: Element): Update {
  // Whether a SystemInfo event has the Update wrapper is not documented.
  if (!isNamed(element, 'update')) {
    return {
      event: 'PUT',
      source: text(element, 'uri'),
      requestId: '',
      data: readPayload(element),
    };
  }
  const payloads = child(element, 'data')?.getChildElements().map(readPayload) ?? [];
  const data = payloads.find(({ kind }) => kind !== 'unknown') ?? payloads[0];
  if (!data) throw badXml('an Update has no data');
  return {
    event: constant(element, 'event'),
    source: text(element, 'source'),
    requestId: text(element, 'requestid'),
    data,
  };
}

/** A pubsub item holds its Update as escaped text: a second document. */
export function readNotification(notification: Element): Update {
  return readUpdate(notification.getChildElements()[0] ?? parseXml(notification.getText()));
}
