import type { Media, Task } from '../centre/media-model';
import { ACTIONS_BY_STATE } from '../centre/tasks';
import { callVariables, type Objects } from './objects';
import { dialogUri, mediaUri } from './uris';
import type { Fields } from './xml';

export function mediaFields(objects: Objects, media: Media): Fields {
  const { id, name, description, interruptible, staffed } = media.mrd;
  const mrd = { uri: mediaUri(media), description, id, interruptible, name };
  if (!staffed) return mrd;
  return {
    ...mrd,
    ...media.settings,
    ReasonCode: media.reason && objects.reasonCode(media.reason),
    reasonCodeId: media.reason?.id ?? -1,
    routable: media.routable,
    state: media.state,
    stateChangeTime: objects.timestamp(media.stateChangeTime),
  };
}

export function taskFields(objects: Objects, task: Task): Fields {
  const { agent, mrd } = task.media;
  return {
    associatedDialogUri: '',
    dispositionCode: task.dispositionCode,
    id: task.id,
    mediaProperties: {
      dialedNumber: '',
      mediaId: mrd.id,
      callvariables: callVariables(task.variables),
    },
    mediaType: mrd.name,
    participants: {
      Participant: {
        actions: { action: ACTIONS_BY_STATE[task.state] },
        mediaAddress: agent.id,
        startTime: objects.timestamp(task.startTime),
        state: task.state,
        stateChangeTime: objects.timestamp(task.stateChangeTime),
      },
    },
    state: task.state,
    uri: dialogUri(task),
  };
}
