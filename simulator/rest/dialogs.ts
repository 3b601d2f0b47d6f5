import type { Dialog } from '../centre/model';
import type { Command } from '../cluster/notifier';
import { taskFields } from '../wire/media';
import type { Fields } from '../wire/xml';
import { notFound, someoneElse } from './api-error';
import { callCommand } from './call-actions';
import { ownTask, taskCommand } from './media';
import { oneOf, type RestRequest, type Route } from './route';
import { selfOrMember } from './users';

export const dialogRoutes: Route[] = [
  { method: 'GET', path: '/User/:id/Dialogs', read: listDialogs },
  { method: 'GET', path: '/Dialog/:id', read: readDialog },
  { method: 'PUT', path: '/Dialog/:id', write: act },
];

const VOICE_MRD = '1';

export function dialogAt({ centre }: RestRequest, id: string): Dialog {
  const dialog = centre.dialogs.get(id);
  if (!dialog) throw notFound(id, 'Dialog Not Found');
  return dialog;
}

function ownCall(request: RestRequest, id: string): Dialog {
  const dialog = dialogAt(request, id);
  if (!request.user.legs.has(dialog)) throw someoneElse(id);
  return dialog;
}

function listDialogs(request: RestRequest, id: string): Fields {
  const { objects, query } = request;
  const agent = selfOrMember(request, id);
  const types = query.getAll('type').map((type) => oneOf(['voice', 'non-voice'], 'type', type));
  const mrdIds = query.getAll('media');
  const unfiltered = types.length + mrdIds.length === 0;
  const withCalls = unfiltered || types.includes('voice') || mrdIds.includes(VOICE_MRD);

  const calls = withCalls ? [...agent.legs.keys()].map((dialog) => objects.dialog(dialog)) : [];
  const tasks = [...agent.media.values()]
    .filter(({ mrd }) => types.includes('non-voice') || mrdIds.includes(mrd.id))
    .flatMap((media) => [...media.tasks].map((task) => taskFields(objects, task)));
  return { Dialogs: { Dialog: [...calls, ...tasks] } };
}

function readDialog(request: RestRequest, id: string): Fields {
  const { objects } = request;
  const task = ownTask(request, id);
  return { Dialog: task ? taskFields(objects, task) : objects.dialog(ownCall(request, id)) };
}

function act(request: RestRequest, id: string): Command {
  const task = ownTask(request, id);
  return task ? taskCommand(request, task) : callCommand(request, () => ownCall(request, id));
}
