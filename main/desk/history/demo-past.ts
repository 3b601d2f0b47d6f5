import { fullName } from '@common/model/agent';
import { reasonLabel } from '@common/state-groups';
import { z } from 'zod';
import { emptyBatch, type Batch } from '../../storage/history/batch';
import type { OversightContext } from '../oversight-context';

const at = z.number();
const text = z.string();

const record = z.object({
  since: at,
  changes: z.array(
    z.object({ at, agentId: text, state: text, reasonCode: text, reasonLabel: text }),
  ),
  samples: z.array(
    z.object({
      at,
      queueId: text,
      waiting: z.number(),
      longestSince: at.nullable(),
      ready: z.number(),
      talking: z.number(),
    }),
  ),
});

/** The simulator's own record, as this user would have seen it had they been connected. */
export function demoPast(
  { store, platform }: OversightContext,
  reply: unknown,
  until: number,
): Batch {
  const { since, changes, samples } = record.parse(reply);
  const { values, tables } = store;
  const agents = new Map(
    [values.user ?? [], tables.agents.all()].flat().map((agent) => [agent.id, agent]),
  );
  const batch = emptyBatch();
  batch.spans.push(['agents', since, until], ['queues', since, until]);
  for (const agent of agents.values())
    batch.members.push([agent.teamId, agent.id, fullName(agent)]);
  for (const { id, name } of tables.queues.all()) batch.queues.push([id, name]);

  for (const { at, agentId, state, reasonCode: code, reasonLabel: label } of changes) {
    const agent = agents.get(agentId);
    const reason = reasonLabel(
      { id: '', code, label, category: state, isSystem: !label },
      platform,
    );
    if (agent && at < until) batch.changes.push([agentId, at, agent.teamId, state, reason]);
  }
  for (const { at, queueId, waiting, longestSince, ready, talking } of samples) {
    if (tables.queues.get(queueId) && at < until) {
      batch.samples.push([queueId, at, waiting, longestSince, ready, talking]);
    }
  }
  return batch;
}
