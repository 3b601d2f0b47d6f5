import { Command, InvalidArgumentError, Option } from 'commander';
import { MAX_AGENTS, MAX_EXTRA_ACCOUNTS } from './centre/population';
import { MAX_CONTACTS } from './configuration/phone-books';
import { AUTH_MODES, PLATFORMS, RELEASES } from './deployment';
import { startSimulator, type Simulator } from './index';
import { DEFAULTS, TLS_VERSIONS, type SimulatorOptions } from './options';

/** Node B and the control API take the two ports after the given one. */
const MAX_FIRST_PORT = 65_533;
const MAX_HEAD_START_MINUTES = 1440;
const ACCOUNTS_SHOWN = 4;
const STOP_EVENTS = ['SIGINT', 'SIGTERM', 'disconnect'];

export function simulateCommand(): Command {
  return new Command('simulate')
    .description('run a simulated two-node Finesse cluster on loopback')
    .option('--agents <n>', 'simulated agents', wholeNumber(1, MAX_AGENTS), DEFAULTS.agents)
    .addOption(
      new Option('--platform <name>', 'Enterprise or Express')
        .choices(PLATFORMS)
        .default(DEFAULTS.platform),
    )
    .addOption(
      new Option('--release <version>', 'Finesse release')
        .choices(RELEASES)
        .default(DEFAULTS.release),
    )
    .addOption(
      new Option('--auth <mode>', 'single sign-on, which needs --release 12.6')
        .choices(AUTH_MODES)
        .default(DEFAULTS.auth),
    )
    .option(
      '--seed <n>',
      'the same seed gives the same traffic',
      wholeNumber(0, 2 ** 32 - 1),
      DEFAULTS.seed,
    )
    .option(
      '--port <n>',
      "node A's port; B and control take the next two (default: free ports)",
      wholeNumber(0, MAX_FIRST_PORT),
    )
    .option('--tls', 'serve HTTPS, with self-signed certificates')
    .addOption(
      new Option('--tls-version <version>', 'the latest that the nodes speak')
        .choices(TLS_VERSIONS)
        .default(DEFAULTS.tlsVersion),
    )
    .option('--accounts <n>', 'extra supervisor accounts', wholeNumber(0, MAX_EXTRA_ACCOUNTS))
    .option(
      '--contacts <n>',
      'contacts in the phone books',
      wholeNumber(0, MAX_CONTACTS),
      DEFAULTS.contacts,
    )
    .option(
      '--head-start <minutes>',
      'run this much of the day before opening',
      wholeNumber(0, MAX_HEAD_START_MINUTES),
    )
    .option('--files <folder>', 'gadgets and desktop assets to serve, laid out as their URLs are')
    .option('--xmpp <url>', 'an XMPP server on loopback for node A to publish through', loopbackUrl)
    .option('--xmpp-domain <name>', 'that server’s domain', DEFAULTS.xmppDomain)
    .option('--no-traffic', 'no callers, and agents who stay Not Ready')
    .option('--json', 'print the addresses and accounts as one line of JSON')
    .action(simulate);
}

async function simulate(
  { json, ...options }: SimulatorOptions & { json?: boolean },
  command: Command,
): Promise<void> {
  const simulator = await startSimulator(options).catch(
    (error: NodeJS.ErrnoException & { port?: number }) => {
      const reason = error.code === 'EADDRINUSE' ? `port ${error.port} is in use` : error.message;
      return command.error(`error: the simulator cannot start: ${reason}`);
    },
  );
  const stopped = stopRequested();
  const { nodes, control, accounts, administrator, identityProvider } = simulator;
  const announced = { nodes, control, accounts, administrator, identityProvider };
  console.log(json ? JSON.stringify(announced) : summary(simulator, options));
  await stopped;
  await simulator.close();
}

/** Resolves on a signal, or when the parent that forked this process has gone. */
function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const event of STOP_EVENTS) process.off(event, stop);
      resolve();
    };
    for (const event of STOP_EVENTS) process.on(event, stop);
    if (process.connected === false) stop();
  });
}

function summary(
  { nodes, control, accounts, administrator }: Simulator,
  options: SimulatorOptions,
): string {
  const hidden = accounts.length - ACCOUNTS_SHOWN;
  return [
    `Simulating Finesse ${options.release} on ${options.platform?.toUpperCase()}. Agents: ${options.agents}.`,
    '',
    ...nodes.map(({ name, url }) => `  Node ${name}   ${url}`),
    `  Control  ${control}`,
    '',
    '  Role        ID    Password   Extension',
    ...accounts
      .slice(0, ACCOUNTS_SHOWN)
      .map(
        ({ role, id, password, extension }) =>
          `  ${role.padEnd(10)}  ${id}  ${password}  ${extension}`,
      ),
    ...(hidden > 0 ? [`  and ${hidden} more, which --json lists`] : []),
    '',
    `  The administrator is ${administrator.id}, with the password ${administrator.password}.`,
    '',
    `Break a node with: curl -X POST ${control}/nodes/A/crash`,
    'Press Ctrl+C to stop.',
  ].join('\n');
}

function loopbackUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url?.hostname ?? '');
  if (url?.protocol === 'http:' && isLoopback) return new URL(url.origin);
  throw new InvalidArgumentError('Give its HTTP address on loopback, as in http://127.0.0.1:7070.');
}

function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}
