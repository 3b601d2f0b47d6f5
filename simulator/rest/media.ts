import type { Element } from 'ltx';
import { connectMedia, mediaOf, setMediaState, setRoutable, signInToMedia } from '../centre/media';
import {
  DIALOG_LOGOUT_ACTIONS,
  INTERRUPT_ACTIONS,
  type Media,
  type MediaSettings,
  type Task,
} from '../centre/media-model';
import { actOnTask, TASK_ACTIONS } from '../centre/tasks';
import type { Command } from '../cluster/notifier';
import { mediaFields, taskFields } from '../wire/media';
import { dialogUri, mediaUri, userMediaUri, userTasksUri } from '../wire/uris';
import type { Fields } from '../wire/xml';
import { concerning, invalidInput, notFound, notImplemented, someoneElse } from './api-error';
import {
  bodyOf,
  oneOf,
  optional,
  required,
  requiredOneOf,
  type RestRequest,
  type Route,
} from './route';
import { reasonFor, restingState, self } from './users';

export const mediaRoutes: Route[] = [
  { method: 'GET', path: '/User/:id/Media', read: listMedia },
  { method: 'GET', path: '/User/:id/Media/:mrdId', read: readMedia },
  { method: 'PUT', path: '/User/:id/Media/:mrdId', write: changeMedia },
  { method: 'GET', path: '/User/:id/Media/:mrdId/Dialogs', read: listTasks },
];

const DIALOG_LIMIT = /^([1-9]|10)$/;

function allMedia(request: RestRequest, id: string): Media[] {
  const { centre } = request;
  if (centre.isCcx) throw notImplemented('Media');
  const user = self(request, id);
  return centre.configuration.mrds.map((mrd) => mediaOf(centre, user, mrd));
}

function mediaAt(request: RestRequest, id: string, mrdId: string): Media {
  return concerning(mrdId, () => {
    const media = allMedia(request, id).find(({ mrd }) => mrd.id === mrdId);
    if (!media) throw notFound(mrdId);
    return media;
  });
}

function listMedia(request: RestRequest, id: string): Fields {
  return {
    MediaList: { Media: allMedia(request, id).map((media) => mediaFields(request.objects, media)) },
  };
}

function readMedia(request: RestRequest, id: string, mrdId: string): Fields {
  return { Media: mediaFields(request.objects, mediaAt(request, id, mrdId)) };
}

function listTasks(request: RestRequest, id: string, mrdId: string): Fields {
  const tasks = [...mediaAt(request, id, mrdId).tasks];
  return { Dialogs: { Dialog: tasks.map((task) => taskFields(request.objects, task)) } };
}

function changeMedia(request: RestRequest, id: string, mrdId: string): Command {
  const media = mediaAt(request, id, mrdId);
  const node = userMediaUri(request.user);
  const run = concerning(mrdId, () => prepareChange(request, media));
  return {
    confirmedOn: node,
    refusedOn: node,
    source: mediaUri(media),
    onlyErrorsEchoId: true,
    run,
  };
}

function prepareChange(request: RestRequest, media: Media): Command['run'] {
  const { centre, deployment } = request;
  const body = bodyOf(request, 'Media');
  const connects = deployment.release !== '11.5' && optional(body, 'mediaConnected') === 'true';
  if (connects && deployment.quirks.mediaConnectedWith === 'put' && !body.getChild('state')) {
    return () => connectMedia(centre, media);
  }
  if (body.getChild('routable') && !body.getChild('state')) {
    const routable = requiredOneOf(['true', 'false'], body, 'routable') === 'true';
    return () => setRoutable(centre, media, routable);
  }
  const asked = required(body, 'state');
  if (asked === 'LOGIN') {
    const settings = settingsIn(body);
    if (connects && media.awaitsClient) return () => connectMedia(centre, media);
    return () => signInToMedia(centre, media, settings);
  }
  const state = restingState(asked);
  const reason =
    state === 'READY' ? undefined : reasonFor(request, state, required(body, 'reasonCodeId'));
  return () => setMediaState(centre, media, { state, reason });
}

function settingsIn(body: Element): MediaSettings {
  const limit = required(body, 'maxDialogLimit');
  if (!DIALOG_LIMIT.test(limit)) throw invalidInput('maxDialogLimit');
  const onLogout = optional(body, 'dialogLogoutAction') ?? 'CLOSE';
  return {
    maxDialogLimit: Number(limit),
    interruptAction: requiredOneOf(INTERRUPT_ACTIONS, body, 'interruptAction'),
    dialogLogoutAction: oneOf(DIALOG_LOGOUT_ACTIONS, 'dialogLogoutAction', onLogout),
  };
}

/** Tasks share `/Dialog/{id}` with calls. This finds nothing if the id is not a task's. */
export function ownTask({ centre, user }: RestRequest, id: string): Task | undefined {
  const task = centre.tasks.get(id);
  if (task && task.media.agent !== user) throw someoneElse(id);
  return task;
}

export function taskCommand(request: RestRequest, task: Task): Command {
  const action = concerning(task.media.mrd.id, () => {
    const body = bodyOf(request, 'Dialog');
    const name = requiredOneOf(TASK_ACTIONS, body, 'requestedAction');
    if (name === 'TRANSFER') required(body, 'target');
    return name;
  });
  const node = userTasksUri(request.user);
  const run = (): void => actOnTask(request.centre, task, action);
  return { confirmedOn: node, refusedOn: node, source: dialogUri(task), run };
}
