// Where each user's choices are in the settings. The last user's are at the top of the file, where
// scripts and earlier releases look for them.
import { serverUrl } from '@common/server-address';
import { choices, type Choices, type Settings } from './settings-schema';

const CHOICE_KEYS = choices.keyof().options;

export function userKey(id: string, clusterName: string): string {
  return `${id}@${clusterName}`;
}

/** Earlier releases stored only what was typed. The server is empty where the policy supplied it. */
export function typedUserKey(id: string, server: string): string {
  return userKey(id, (server && serverUrl(server)?.origin) ?? '');
}

/** A null user is the last one. */
export function choicesOf(settings: Settings, user: string | null): Choices {
  if (user !== null && user !== settings.lastUser) {
    return settings.otherUsers[user] ?? startingChoices(settings);
  }
  return Object.fromEntries(CHOICE_KEYS.map((key) => [key, settings[key]])) as Choices;
}

export function withChoices(
  settings: Settings,
  user: string | null,
  change: Partial<Choices>,
): Partial<Settings> {
  if (user === null || user === settings.lastUser) return change;
  const changed = { ...choicesOf(settings, user), ...change };
  return { otherUsers: { ...settings.otherUsers, [user]: changed } };
}

/** Moves this user's choices to the top. `typedKeys` are what an earlier release may have called them. */
export function withLastUser(
  settings: Settings,
  user: string,
  typedKeys: string[],
): Partial<Settings> {
  const { lastUser, otherUsers, pruningPaused } = settings;
  const all = { ...otherUsers, ...(lastUser && { [lastUser]: choicesOf(settings, null) }) };
  const newUsers = startingChoices(settings);
  const storedAs = [user, ...typedKeys].find((key) => key in all) ?? user;
  const { [storedAs]: own, ...others } = all;
  const except = pruningPaused?.except.map((key) => (key === storedAs ? user : key));
  const unclaimed = lastUser ? newUsers : choicesOf(settings, null);
  return {
    ...(own ?? unclaimed),
    lastUser: user,
    otherUsers: others,
    newUsers,
    ...(except && { pruningPaused: { except } }),
  };
}

/**
 * An earlier release kept one set of choices for everyone. They go to whoever signed in last. The
 * others may have made them too, so they keep the preferences, but never a short retention.
 * A chosen retention may have replaced a longer one of theirs, so their pruning waits for their word.
 */
export function withOwner(settings: Settings): Settings {
  if (settings.lastUser !== undefined) return settings;
  const { signIn, preferences } = settings;
  if (!signIn.id) return { ...settings, lastUser: null };
  const defaults = choices.parse({});
  const historyDays = Math.max(preferences.historyDays, defaults.preferences.historyDays);
  const newUsers = { ...defaults, preferences: { ...preferences, historyDays } };
  const lastUser = typedUserKey(signIn.id, signIn.server);
  const wasChosen = preferences.historyDays !== defaults.preferences.historyDays;
  return {
    newUsers,
    ...(wasChosen && { pruningPaused: { except: [lastUser] } }),
    ...settings,
    lastUser,
  };
}

/** What was written before anyone signed in is meant for everyone. */
function startingChoices(settings: Settings): Choices {
  return settings.newUsers ?? (settings.lastUser ? choices.parse({}) : choicesOf(settings, null));
}
