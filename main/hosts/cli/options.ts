import type { CommandInput } from '@common/commands';
import { FailureError } from '@common/failure';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { stderrLog } from '../../runtime/log';
import { openManagedSettings, refuseIfLocked } from '../../storage/managed-settings';
import { MemorySettings, type Settings, type SettingsStore } from '../../storage/settings';
import { readPassword } from './password';

export interface ConnectOptions {
  primary: string;
  secondary?: string;
  user: string;
  extension?: string;
  transport: 'auto' | 'websocket' | 'bosh';
  notificationPort?: number;
  allowHttp?: boolean;
  proxy?: string;
  trust?: string[];
  force?: boolean;
}

export function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535) {
    throw new InvalidArgumentError('It must be a number from 0 to 65535.');
  }
  return Number(text);
}

function addFingerprint(text: string, earlier: string[] = []): string[] {
  const pairs = text.replaceAll(':', '').toUpperCase().match(/../g) ?? [];
  if (!/^[\dA-F]{64}$/i.test(text.replaceAll(':', ''))) {
    throw new InvalidArgumentError('It must be a SHA-256 fingerprint: 64 hexadecimal digits.');
  }
  return [...earlier, pairs.join(':')];
}

/** The options that `watch` and `doctor` share. */
export function withConnectOptions(command: Command): Command {
  return command
    .requiredOption('--primary <url>', 'a Finesse node, as a host name or URL')
    .option('--secondary <url>', 'the other node (default: ask the first)')
    .requiredOption(
      '--user <id>',
      'the ID; the password comes from FLOORWATCH_PASSWORD or a prompt',
    )
    .option('--extension <number>', 'the phone that `watch` signs in to (default: none)')
    .addOption(
      new Option('--transport <kind>', 'how notifications travel')
        .choices(['auto', 'websocket', 'bosh'])
        .default('auto'),
    )
    .option('--notification-port <number>', 'their port (default: try the usual)', parsePort)
    .option('--allow-http', 'allow plain HTTP beyond this machine')
    .option('--proxy <address>', 'an HTTP proxy’s host and port (default: as the desktop)')
    .option('--trust <fingerprint>', 'trust this certificate; may be repeated', addFingerprint)
    .option('--force', 'connect even if the user is signed in elsewhere');
}

export async function signInInput(
  options: ConnectOptions,
  settings: SettingsStore,
): Promise<CommandInput<'signIn'>> {
  if (!options.user.trim()) throw new FailureError('invalid-input', '--user needs an ID.');
  return {
    server: options.primary.trim(),
    secondary: options.secondary?.trim() ?? '',
    id: options.user.trim(),
    extension: options.extension?.trim() ?? '',
    transport: options.transport,
    notificationPort: options.notificationPort || null,
    allowPlainHttp: options.allowHttp ?? false,
    proxy: options.proxy?.trim() ?? settings.current.signIn.proxy,
    singleSignOn: false,
    mobileAgent: null,
    password: await readPassword(),
  };
}

/** A command uses what the desktop has learnt, and leaves the desktop's sign-in form alone. */
export async function borrowedSettings({ trust = [] }: ConnectOptions): Promise<SettingsStore> {
  const settings = await openManagedSettings();
  const { current, problem, locked } = settings;
  if (trust.length) refuseIfLocked(settings, 'certificates');
  if (problem) stderrLog(problem);
  const borrowed = new BorrowedSettings(current, problem ? null : settings);
  return Object.assign(borrowed, { locked, trustedAnywhere: trust });
}

/** Saves only which nodes want credentials, because each refusal counts towards a proxy's block. */
class BorrowedSettings extends MemorySettings {
  constructor(
    current: Settings,
    private readonly stored: SettingsStore | null,
  ) {
    super(current);
  }

  override async update(change: Partial<Settings>): Promise<void> {
    const { guardedNodes } = change;
    await Promise.all([
      super.update(change),
      guardedNodes && this.stored?.update({ guardedNodes }),
    ]);
  }
}
