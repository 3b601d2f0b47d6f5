import type { Agent } from '@common/model/agent';

/** An agent is replaced whole when anything changes, so what is derived from one stays true. */
export function perAgent<Derived>(derive: (agent: Agent) => Derived): (agent: Agent) => Derived {
  const cache = new WeakMap<Agent, Derived>();
  return (agent) => {
    let derived = cache.get(agent);
    if (derived === undefined) cache.set(agent, (derived = derive(agent)));
    return derived;
  };
}
