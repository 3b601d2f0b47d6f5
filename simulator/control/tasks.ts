import { z } from 'zod';
import { signedInMedia, suspendMedia } from '../centre/media';
import { hasRoom } from '../centre/media-model';
import { offerTask } from '../centre/tasks';
import { inventTask } from '../traffic/tasks';
import { agentAt } from './agents';
import { ControlError, nothing, post, variables, type ControlRoute } from './route';

const newTask = z.strictObject({
  mrdId: z.union([z.string(), z.int().transform(String)]).optional(),
  variables: variables.optional(),
});

export const taskRoutes: ControlRoute[] = [
  post('/agents/:id/media-work', nothing, (controls, id) => {
    const { centre } = controls;
    if (centre.isCcx || centre.deployment.release === '11.5') {
      throw new ControlError('An MRD goes into WORK only on CCE, as 12.6.');
    }
    suspendMedia(centre, agentAt(controls, id));
  }),
  post('/agents/:id/task', newTask, (controls, id, { mrdId, variables }) => {
    const candidates = signedInMedia(agentAt(controls, id)).filter(
      ({ mrd }) => mrd.id === (mrdId ?? mrd.id),
    );
    if (candidates.length === 0) {
      throw new ControlError(
        `Agent ${id} is not signed in to ${mrdId ? `MRD ${mrdId}` : 'any MRD'}.`,
      );
    }
    const media = candidates.find(hasRoom);
    if (!media) throw new ControlError(`Agent ${id} is at the task limit.`);
    const task = offerTask(controls.centre, media, variables ?? inventTask(controls.callerRandom));
    return { dialogId: task.id };
  }),
];
