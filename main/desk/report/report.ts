import { isSupervisor } from '@common/model/agent';
import type { NodeReport } from '@common/model/doctor';
import type { GadgetSettings } from '@common/model/gadget';
import { version } from '../../../package.json';
import type { Cluster } from '../../connection/cluster';
import { examine, type DoctorOptions, type Visit } from '../../connection/doctor';
import { checkAssumptions } from './assumptions';
import { REPORT_FORMAT, REPORT_VERSION, type SiteReport } from './format';
import { checkLayout, type LayoutFindings } from './gadgets';
import { Survey } from './survey';

export interface ReportOptions extends Pick<DoctorOptions, 'force'> {
  gadgets: GadgetSettings;
}

export interface Reported {
  findings: NodeReport[];
  layout: LayoutFindings;
  /** The only part that may leave the site. */
  report: SiteReport;
}

/** What was read from one node. */
interface Reading extends Pick<Visit, 'info' | 'user'> {
  survey?: Survey;
  layout?: LayoutFindings;
}

/** Runs the doctor, and reads what it can of the site on the way. It only ever reads. */
export async function reportOn(cluster: Cluster, options: ReportOptions): Promise<Reported> {
  const { form } = cluster.options;
  const nodes: Omit<SiteReport['nodes'][number], 'steps'>[] = [];
  let reading: Reading = {};
  const inspect = async (visit: Visit): Promise<void> => {
    const { failure, session } = visit;
    nodes.push({
      failure: failure?.kind ?? null,
      transport: session?.transport ?? null,
      notificationServer: productAndVersion(await session?.serverVersion()),
    });
    const getsFurther = visit.user ? !reading.user : visit.info && !reading.info;
    if (getsFurther) reading = await read(visit, cluster, options.gadgets);
  };
  const findings = await examine(cluster, { force: options.force, inspect });

  const { info, user, survey, layout = { source: 'not-checked', gadgets: [] } } = reading;
  const report: SiteReport = {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    floorwatch: version,
    platform: info?.platform ?? null,
    role: user ? (isSupervisor(user) ? 'supervisor' : 'agent') : null,
    nodes: nodes.map((node, index) => ({ steps: verdictsIn(findings[index]), ...node })),
    assumptions: checkAssumptions({
      isGuarded: cluster.isGuarded,
      typedId: form.id,
      hasAuthenticatedToXmpp: nodes.some(({ transport }) => transport),
      layoutStatus: layout.status,
      info,
      user,
      survey,
    }),
    layout: {
      source: layout.source,
      gadgets: layout.gadgets.map(({ place, verdict, why }) => ({ place, verdict, why })),
    },
    samples: survey?.samples ?? [],
  };
  return { findings, layout, report };
}

async function read(visit: Visit, cluster: Cluster, gadgets: GadgetSettings): Promise<Reading> {
  const { info, user, http, rest } = visit;
  if (!rest || !http) return { info };
  const survey = new Survey(rest, cluster.isGuarded);
  await survey.readSystemInfo();
  if (!user) return { info, survey };
  await survey.readOwn(user, info?.platform === 'CCE');
  const layout = await checkLayout(survey, http, user, gadgets);
  await survey.readShared(user, cluster.options.form.extension || user.extension);
  return { info, user, survey, layout };
}

function verdictsIn(node: NodeReport | undefined): Record<string, string> {
  return Object.fromEntries(node?.findings.map(({ step, verdict }) => [step, verdict]) ?? []);
}

/** The server words this itself, so only a known product and a version's shape are let through. */
export function productAndVersion(said: string | null | undefined): string | null {
  if (!said) return null;
  const product = ['Openfire', 'Prosody'].find((name) => said.includes(name)) ?? 'Another server';
  const number = /(?:^|\s)v?(\d{1,2}\.\d{1,2}(?:\.\d{1,2})?)(?![\d.])/.exec(said)?.[1];
  return number ? `${product} ${number}` : product;
}
