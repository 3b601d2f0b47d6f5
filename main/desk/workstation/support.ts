// What a user hands to whoever supports them. Nothing here comes from a call.
import { arch, platform, release } from 'node:os';
import type { CsvFile } from '@common/model/history';
import { version } from '../../../package.json';
import { postClientLog } from '../../finesse/writes';
import type { Link } from '../../connection/link';
import type { Store } from '../store';

/** Finesse's limit, in characters. It is not known whether it counts before or after unescaping. */
const MAX_LOG_DATA = 1_048_576;
const LONGEST_ESCAPE = '&quot;'.length;

export const ABOUT = `Floorwatch ${version} on ${platform()} ${release()} ${arch()}`;

export async function sendLog({ rest, loginId }: Link, log: string): Promise<void> {
  const kept: string[] = [];
  let room = MAX_LOG_DATA - ABOUT.length;
  for (const line of log.trimEnd().split('\n').reverse()) {
    room -= 1 + line.length + (line.match(/[&<>"']/g)?.length ?? 0) * LONGEST_ESCAPE;
    if (room < 0) break;
    // A crash can leave a file padded with zeros, which XML cannot carry.
    kept.push(line.replace(/\p{Cc}/gu, ''));
  }
  await rest.write(postClientLog(loginId, [ABOUT, ...kept.reverse()].join('\n')));
}

/** Plain JSON, so that the user can read what they are about to send. */
export function supportBundle(store: Store, log: string, now: Date): CsvFile {
  const { session, signInForm, connection, clockOffsetMs, user, history } = store.values;
  const { teamsFeed, queuesFeed, phoneBooksFeed, channelsFeed } = store.values;
  const { preferences, alertRules, workstation } = store.values;
  const { electron, chrome, node } = process.versions;
  // A mobile agent's number is often their own phone's.
  const form = { ...signInForm, mobileAgent: signInForm.mobileAgent?.mode ?? null };
  const bundle = {
    version: 1,
    savedAt: now.toISOString(),
    about: ABOUT,
    runtime: { electron, chrome, node },
    session,
    user: user && { id: user.id, roles: user.roles, state: user.state },
    connection,
    clockOffsetMs,
    feeds: { teamsFeed, queuesFeed, phoneBooksFeed, channelsFeed, history },
    rows: Object.fromEntries(
      Object.entries(store.tables).map(([name, table]) => [name, table.all().length]),
    ),
    settings: { signInForm: form, preferences, alertRules, locked: workstation.locked },
    log: log.trimEnd().split('\n'),
  };
  const stamp = bundle.savedAt.slice(0, 19).replaceAll(':', '-');
  return { name: `floorwatch-support-${stamp}.json`, text: `${JSON.stringify(bundle, null, 2)}\n` };
}
