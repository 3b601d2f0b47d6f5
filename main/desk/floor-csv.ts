import { fullName } from '@common/model/agent';
import type { CsvFile } from '@common/model/history';
import { reasonLabel, stateLabel } from '@common/state-groups';
import { csvFile, seconds, utcOffset } from '../storage/csv';
import type { OversightContext } from './oversight-context';

const HEADINGS = [
  'Agent',
  'ID',
  'Team',
  'Extension',
  'State',
  'Next state',
  'Reason',
  'Since',
  'Seconds',
  'As of',
  'Since offset',
  'As of offset',
];

export function floorCsv(
  { store, platform, serverNow }: OversightContext,
  agentIds: string[],
): CsvFile {
  const { user, connection, clockOffsetMs } = store.values;
  const asOf = connection.outage?.since ?? serverNow();
  const shown = (serverTime: number): Date => new Date(serverTime - clockOffsetMs);
  const teamNames = new Map(user?.teams.map(({ id, name }) => [id, name]));
  const rows = agentIds
    .flatMap((id) => store.tables.agents.get(id) ?? [])
    .map((agent) => {
      const { id, teamId, extension, state, pendingState, reason, stateChangeTime: since } = agent;
      return [
        fullName(agent),
        id,
        teamNames.get(teamId) ?? user?.teamName ?? '',
        extension,
        stateLabel(state),
        pendingState && stateLabel(pendingState),
        reasonLabel(reason, platform),
        since === null ? null : shown(since),
        seconds(since === null ? null : Math.max(0, asOf - since)),
        shown(asOf),
        since === null ? null : utcOffset(shown(since)),
        utcOffset(shown(asOf)),
      ];
    });
  return csvFile('floor', asOf - clockOffsetMs, [HEADINGS, ...rows]);
}
