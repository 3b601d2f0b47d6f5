import { FailureError } from '@common/failure';
import { DOCTOR_STEP_TITLES, type NodeReport } from '@common/model/doctor';
import { Command } from 'commander';
import { examine } from '../../connection/doctor';
import { layoutInFile } from '../../desk/gadgets/layout-file';
import { KnownServers } from '../../desk/known-servers';
import type { LayoutFindings } from '../../desk/report/gadgets';
import { reportOn, type Reported } from '../../desk/report/report';
import { oneLine, stderrLog } from '../../runtime/log';
import { systemRuntime } from '../../runtime/runtime';
import { readBytes } from '../../storage/text';
import { MAX_DOCUMENT_BYTES } from '../../xml/parse';
import { borrowedSettings, signInInput, withConnectOptions, type ConnectOptions } from './options';
import { prepareReportFile } from './report-file';

interface Options extends ConnectOptions {
  json?: boolean;
  report?: string;
  layout?: string;
}

export function doctorCommand(): Command {
  return withConnectOptions(new Command('doctor'))
    .description('test each step of connecting, on both nodes, and say what to fix')
    .option('--json', 'print the findings as one JSON array')
    .option('--report <file>', 'also write a report on this site, with its data replaced')
    .option('--layout <file>', 'the desktop layout whose gadgets the report checks')
    .action(run);
}

async function run(options: Options): Promise<void> {
  const { report: path, layout: layoutPath, force = false } = options;
  if (layoutPath !== undefined && path === undefined) {
    throw new FailureError('invalid-input', '--layout needs --report.');
  }
  const write = path === undefined ? undefined : await prepareReportFile(path);
  const settings = await borrowedSettings(options);
  const gadgets = { ...settings.current.gadgets };
  if (layoutPath !== undefined) gadgets.layoutFile = await readLayoutFile(layoutPath);
  const servers = new KnownServers(
    settings,
    systemRuntime(() => undefined),
    stderrLog,
  );
  const cluster = servers.clusterFor(await signInInput(options, settings));

  const reported = write && (await reportOn(cluster, { force, gadgets }));
  const nodes = reported?.findings ?? (await examine(cluster, { force }));
  console.log(options.json ? JSON.stringify(nodes) : nodes.map(format).join('\n\n'));
  if (reported) {
    await write(reported.report);
    // With --json, standard output holds the array and nothing else.
    if (!options.json) console.log(`\n${summarise(reported)}\nThe report is in ${path}.`);
  }

  const failures = nodes.flatMap(({ url, findings }) =>
    findings
      .filter(({ verdict }) => verdict === 'failed')
      .map(({ step }) => `${DOCTOR_STEP_TITLES[step]} failed on ${url}`),
  );
  if (failures.length) throw new FailureError('refused', `${failures.join('; ')}.`);
}

async function readLayoutFile(path: string): Promise<{ name: string; xml: string }> {
  const bytes = await readBytes(path, MAX_DOCUMENT_BYTES).catch((error: Error) => {
    throw new FailureError('invalid-input', `Cannot read ${path}: ${error.message}.`);
  });
  return { name: path, xml: layoutInFile(path, bytes) };
}

const NO_LAYOUT: Partial<Record<LayoutFindings['source'], string>> = {
  none: 'No gadget was checked: Finesse serves no layout. Give a copy of yours with --layout.',
  unreadable: 'No gadget was checked: the layout could not be read. Give a copy with --layout.',
  'not-checked': 'No gadget was checked, because that needs the credentials to be accepted.',
};

function summarise({ report, layout }: Reported): string {
  const { nodes, assumptions, samples } = report;
  const server = nodes.find((node) => node.notificationServer)?.notificationServer ?? 'not known';
  const checked = assumptions.filter(({ finding }) => finding);
  const unfit = layout.gadgets.filter(({ verdict }) => verdict === 'would-not-run');
  return [
    `Notification server: ${server}.`,
    `Assumptions checked: ${checked.length} of ${assumptions.length}.`,
    ...checked.map(({ question, finding }) => `  ${question}\n    ${finding}`),
    NO_LAYOUT[layout.source] ??
      `Gadgets that would not run: ${unfit.length} of ${layout.gadgets.length}.`,
    ...unfit.map(({ name, place, why }) => `  ${oneLine(name)} (${place}): ${why}`),
    `Samples: ${samples.filter(({ xml }) => xml).length}, with names, numbers, hosts and call data replaced.`,
  ].join('\n');
}

function format({ url, findings }: NodeReport): string {
  const rows = findings.map(
    ({ step, verdict, message }) =>
      `  ${verdict.padEnd(8)} ${DOCTOR_STEP_TITLES[step].padEnd(14)} ${oneLine(message)}`,
  );
  return [url, ...rows].join('\n');
}
