import { FailureError } from '@common/failure';
import { DOCTOR_STEP_TITLES, type NodeReport } from '@common/model/doctor';
import { Command } from 'commander';
import { examine } from '../../connection/doctor';
import { KnownServers } from '../../desk/known-servers';
import { oneLine, stderrLog } from '../../runtime/log';
import { systemRuntime } from '../../runtime/runtime';
import { borrowedSettings, signInInput, withConnectOptions, type ConnectOptions } from './options';

export function doctorCommand(): Command {
  return withConnectOptions(new Command('doctor'))
    .description('test each step of connecting, on both nodes, and say what to fix')
    .option('--json', 'print the findings as one JSON array')
    .action(async (options: ConnectOptions & { json?: boolean }) => {
      const runtime = systemRuntime(() => undefined);
      const settings = await borrowedSettings(options);
      const servers = new KnownServers(settings, runtime, stderrLog);
      const cluster = servers.clusterFor(await signInInput(options, settings));
      const reports = await examine(cluster, { force: options.force ?? false });
      console.log(options.json ? JSON.stringify(reports) : reports.map(format).join('\n\n'));

      const failures = reports.flatMap(({ url, findings }) =>
        findings
          .filter(({ verdict }) => verdict === 'failed')
          .map(({ step }) => `${DOCTOR_STEP_TITLES[step]} failed on ${url}`),
      );
      if (failures.length) throw new FailureError('refused', `${failures.join('; ')}.`);
    });
}

function format({ url, findings }: NodeReport): string {
  const rows = findings.map(
    ({ step, verdict, message }) =>
      `  ${verdict.padEnd(8)} ${DOCTOR_STEP_TITLES[step].padEnd(14)} ${oneLine(message)}`,
  );
  return [url, ...rows].join('\n');
}
