import type { Caller, Queue } from '../centre/model';
import { agentName } from '../centre/names';
import type { Random } from '../runtime/random';

const AREA_CODES = ['202', '212', '303', '312', '415', '503', '617', '713'];
const PLANS = ['Essential', 'Essential', 'Plus', 'Plus', 'Premium', 'Business'];
const LANGUAGES = ['English', 'English', 'English', 'Español', 'Français'];

export function inventCaller(random: Random, queue: Queue, since: number): Caller {
  const digits = (count: number): string =>
    String(random.between(0, 10 ** count - 1)).padStart(count, '0');
  return {
    // 555-0100 to 555-0199 are set aside for fiction.
    number: `${random.pick(AREA_CODES)}55501${digits(2)}`,
    queue,
    since,
    variables: {
      callVariable1: agentName(random.between(1000, 3000)).join(' '),
      callVariable2: `00${digits(6)}`,
      callVariable3: random.pick(queue.topics),
      callVariable4: random.pick(PLANS),
      callVariable5: random.pick(LANGUAGES),
      'user.verified': random.chance(0.8) ? 'yes' : 'no',
    },
  };
}
