import type { SignInForm } from '@common/commands';
import { describeFailure, FailureError, isFailure, toFailure } from '@common/failure';
import type { User } from '@common/model/agent';
import { Command } from 'commander';
import { Desk } from '../../desk/desk';
import { Store } from '../../desk/store';
import { stderrLog } from '../../runtime/log';
import { systemRuntime } from '../../runtime/runtime';
import { borrowedSettings, signInInput, withConnectOptions, type ConnectOptions } from './options';
import { askedToStop } from './stop-signal';
import { printChanges } from './watch-lines';

interface WatchOptions extends ConnectOptions {
  device?: string;
}

export function watchCommand(): Command {
  return withConnectOptions(new Command('watch'))
    .description('run the client with no window, and print one JSON line for each change')
    .option(
      '--device <id>',
      'the phone, where several share the extension (default: as the desktop)',
    )
    .action(watch);
}

async function watch(options: WatchOptions): Promise<void> {
  if (options.device !== undefined && !options.extension) {
    throw new FailureError('invalid-input', '--device needs --extension.');
  }
  const settings = await borrowedSettings(options);
  const input = await signInInput(options, settings);
  input.deviceId = options.device?.trim() ?? rememberedDevice(settings.current.signIn, input);
  const store = new Store();
  // Until sign-in is done, a failure is reported once, as the one line that ends the command.
  const log = (message: string): void =>
    store.values.session.phase === 'signed-in' ? stderrLog(message) : undefined;
  const desk = new Desk({ runtime: systemRuntime(log), store, settings, isWatcher: true });

  let wasSignedOut = true;
  const admit = (user: User): void => {
    wasSignedOut = user.state === 'LOGOUT';
    if (wasSignedOut || options.force) return;
    throw new FailureError(
      'signed-in-elsewhere',
      `${user.id} is signed in at extension ${user.extension}, and closing this connection may sign them out. Add --force to connect anyway.`,
    );
  };

  const stopped = askedToStop().then(() => leave(desk, wasSignedOut && input.extension !== ''));
  try {
    await desk.signIn(input, admit);
  } catch (error) {
    if (isFailure(error, 'cancelled')) return stopped;
    throw withAdvice(error);
  }

  const stopPrinting = printChanges(store, (line) => console.log(JSON.stringify(line)));
  await new Promise<void>((resolve, reject) => {
    store.subscribe(({ values: { session } }) => {
      if (session?.phase !== 'signed-out') return;
      stopPrinting();
      if (session.why) reject(new FailureError(session.why.kind, describeFailure(session.why)));
      else resolve();
    });
  });
}

function rememberedDevice(last: SignInForm, { id, extension }: SignInForm): string | undefined {
  return last.id === id && last.extension === extension ? last.deviceId : undefined;
}

/** Undoes our own sign-in, so that Finesse has no forced logout to make a minute later. */
async function leave(desk: Desk, signOut: boolean): Promise<void> {
  try {
    if (signOut && desk.store.values.session.phase === 'signed-in')
      await desk.online.user.signOut();
  } catch (error) {
    stderrLog(`Still signed in: ${describeFailure(toFailure(error))}`);
  }
  await desk.end();
}

/** The window has a button for each of these; here it takes an option. */
function withAdvice(error: unknown): unknown {
  if (isFailure(error, 'choose-device')) {
    const { kind, message, devices } = error.failure;
    const advice = devices?.map(
      ({ id, typeName }) => `--device ${id}${typeName && ` (${typeName})`}`,
    );
    return new FailureError(kind, `${message} To go on, add ${advice?.join(' or ') ?? '--device'}`);
  }
  if (!isFailure(error, 'plain-http', 'untrusted-certificate')) return error;
  const { kind, message, certificates } = error.failure;
  const advice = certificates?.map((each) => `--trust ${each.fingerprint} (${each.address})`);
  return new FailureError(kind, `${message} To go on, add ${advice?.join(' ') ?? '--allow-http'}`);
}
