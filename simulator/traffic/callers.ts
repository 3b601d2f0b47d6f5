import { ANSWERING_LINES, fictionalNumber } from '../centre/numbers';
import type { Caller, Queue, Variables } from '../centre/model';
import { agentName } from '../centre/names';
import { GOLD_LAYOUT } from '../configuration/layouts';
import type { Random } from '../runtime/random';

const AREA_CODES = ['202', '212', '303', '312', '415', '503', '617', '713'];
const PLANS = ['Essential', 'Essential', 'Plus', 'Plus', 'Premium', 'Business'];
const GOLD_PLANS = ['Premium', 'Business'];
const LANGUAGES = ['English', 'English', 'English', 'Español', 'Français'];

export function inventCaller(random: Random, queue: Queue, since: number): Caller {
  const number = fictionalNumber(random.pick(AREA_CODES), random.between(0, ANSWERING_LINES - 1));
  return { number, queue, since, variables: inventCustomer(random, queue.topics) };
}

export function inventCustomer(random: Random, topics: readonly string[]): Variables {
  const variables = {
    callVariable1: agentName(random.between(1000, 3000)).join(' '),
    callVariable2: String(random.between(0, 999_999)).padStart(8, '0'),
    callVariable3: random.pick(topics),
    callVariable4: random.pick(PLANS),
    callVariable5: random.pick(LANGUAGES),
    'user.verified': random.chance(0.8) ? 'yes' : 'no',
  };
  return GOLD_PLANS.includes(variables.callVariable4)
    ? { ...variables, 'user.tier': 'gold', 'user.layout': GOLD_LAYOUT }
    : { ...variables, 'user.tier': 'standard' };
}
