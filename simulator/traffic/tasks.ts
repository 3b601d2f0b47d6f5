import type { Centre } from '../centre/centre';
import { hasRoom, type Media } from '../centre/media-model';
import type { Variables } from '../centre/model';
import { offerTask } from '../centre/tasks';
import { Alarms, SECOND } from '../runtime/clock';
import type { Random } from '../runtime/random';
import { inventCustomer } from './callers';

const TOPICS = ['Copy of invoice', 'Order status', 'Slow Wi-Fi', 'Change of address', 'Refund'];

export function inventTask(random: Random): Variables {
  return inventCustomer(random, TOPICS);
}

/** Offers chats and e-mails to whoever can take them: the first soon, and more at leisure. */
export function routeTasks(centre: Centre, random: Random): void {
  const next = new Alarms<Media>(centre.clock);

  function review(media: Media): void {
    const willing = media.rest.state === 'READY' && media.wantsRoutable && !media.awaitsClient;
    if (!willing || media.state === 'INTERRUPTED' || !hasRoom(media)) return next.cancel(media);
    if (next.has(media) && media.tasks.size > 0) return;
    const seconds = media.tasks.size === 0 ? random.between(6, 20) : random.between(45, 90);
    next.set(media, seconds * SECOND, () => {
      // A repeated sign-in can lower the limit unannounced.
      if (hasRoom(media)) offerTask(centre, media, inventTask(random));
    });
  }

  centre.on('media', review);
  centre.on('task', (_verb, task) => review(task.media));
}
