import { QUEUE_COUNTS, type Queue, type QueueCount } from '@common/model/queue';
import type { Element } from '@xmpp/xml';
import { child, count, text, time } from '../xml/read';
import { readId } from './read-user';

export function readQueue(element: Element): Queue {
  const statistics = child(element, 'statistics');
  const counts = Object.fromEntries(
    QUEUE_COUNTS.map((name) => [name, count(statistics, name.toLowerCase())]),
  ) as Record<QueueCount, number | null>;
  return {
    id: readId(element),
    name: text(element, 'name'),
    statistics: {
      ...counts,
      startTimeOfLongestCallInQueue: time(statistics, 'starttimeoflongestcallinqueue'),
    },
  };
}
