import { merge } from '@common/merge';
import type { CsvFile, Exported, Period } from '@common/model/history';
import type { oversightSchemas } from '@common/oversight-commands';
import type { Screen } from '../storage/history/exports';
import type { Desk } from './desk';
import type { Handlers, HostServices } from './dispatch';
import { floorCsv } from './floor-csv';
import type { History } from './history/history';
import { offerFile } from './offer-file';

const STRIP_MS = 3_600_000;

export function oversightHandlers(
  desk: Desk,
  host: HostServices,
): Pick<Handlers, keyof typeof oversightSchemas> {
  const history = (): History => desk.oversight.history;
  const soFar = (period: Period): Period => history().soFar(period);
  const save = (file: CsvFile): Promise<Exported> => offerFile(host, file);
  function screen(): Screen {
    const { clockOffsetMs, user } = desk.store.values;
    const teams = user ? [{ id: user.teamId, name: user.teamName }, ...user.teams] : [];
    const teamNames = new Map(teams.map(({ id, name }) => [id, name]));
    return { clockOffsetMs, userId: user?.id ?? '', teamNames };
  }
  return {
    setAlertRules: ({ rules, before }) => desk.choices.setAlertRules(rules, before),
    snoozeAlert: ({ alertId, minutes }) => desk.oversight.alerts.snooze(alertId, minutes),
    setViews({ before, ...changed }) {
      const shown = { ...desk.choices.current.views, ...before };
      return desk.choices.change(({ views }) => ({
        views: merge(shown, { ...shown, ...changed }, views),
      }));
    },

    setAgentsInSight: ({ agentIds }) => desk.store.setAgentsInSight(agentIds),

    readStrips({ agentIds }) {
      const to = desk.oversight.context.serverNow();
      return history().ask('strips', agentIds, { from: to - STRIP_MS, to });
    },
    readTimeline: ({ of, period }) => history().ask('timeline', of, soFar(period)),
    readQueueHistory: ({ queueIds, period, points }) =>
      history().ask('queueSeries', queueIds, period, points),
    readActivity: ({ period }) => history().ask('activity', period),
    deleteHistory: () => history().erase(),
    confirmRetention: () => history().confirmPruning(),

    exportFloor: ({ agentIds }) => save(floorCsv(desk.oversight.context, agentIds)),
    exportTimeline: ({ of, period, rows }) =>
      history().ask(`${rows}Csv`, of, soFar(period), screen()).then(save),
    exportQueueHistory: ({ queueIds, period }) =>
      history().ask('queuesCsv', queueIds, soFar(period), screen()).then(save),
    exportActivity: ({ period }) => history().ask('activityCsv', period, screen()).then(save),

    startBulk: ({ agentIds, state, afterCalls }) =>
      desk.oversight.startBulk(agentIds, state, afterCalls),
    cancelBulk: () => desk.oversight.bulk.cancel(),
    cancelBulkFor: ({ agentId }) => desk.oversight.bulk.stopWaitingFor(agentId),
    dismissBulk: () => desk.oversight.bulk.dismiss(),

    followAgent: ({ agentId }) => desk.oversight.follow(agentId),
    stopFollowing: () => desk.oversight.stopFollowing(),
  };
}
