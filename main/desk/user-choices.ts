import { FailureError } from '@common/failure';
import { merge } from '@common/merge';
import type { User } from '@common/model/agent';
import { MAX_ALERT_RULES } from '@common/alert-rules-schema';
import type { AlertRule } from '@common/model/alert';
import type { PruningHold } from '@common/model/history';
import type { Cluster } from '../connection/cluster';
import { choicesOf, typedUserKey, userKey, withChoices, withLastUser } from '../storage/choices';
import { refuseIfLocked } from '../storage/managed-settings';
import type { Settings, SettingsStore } from '../storage/settings';
import type { Choices } from '../storage/settings-schema';
import type { Store } from './store';

/** The settings of the user who is signed in, on that server. Signed out, they are the last user's. */
export class UserChoices {
  #user: string | null = null;

  constructor(
    private readonly settings: SettingsStore,
    private readonly store: Store,
  ) {
    this.#publish();
  }

  get current(): Choices {
    return this.#inForce(this.settings.current, this.#user);
  }

  signedIn({ id, loginName }: User, cluster: Cluster, clusterName: string): Promise<void> {
    const user = (this.#user = userKey(id, clusterName));
    const servers = [...cluster.nodes.map(({ url }) => url.origin), ''];
    const typedKeys = [cluster.options.form.id, id, loginName].flatMap((name) =>
      servers.map((server) => typedUserKey(name, server)),
    );
    return this.#show(this.settings.edit((settings) => withLastUser(settings, user, typedKeys)));
  }

  /** What is chosen in the demo must reach no real user. */
  joinedDemo({ id }: User): void {
    this.#user = userKey(id, 'the demo');
    this.#publish();
  }

  signedOut(): void {
    this.#user = null;
    this.#publish();
  }

  /**
   * Takes effect at once, and rejects if it could not also be saved. `edit` runs again on what the
   * file holds by then, so it must have no other effect.
   */
  change(edit: (current: Choices) => Partial<Choices>): Promise<void> {
    const user = this.#user;
    return this.#show(
      this.settings.edit((settings) =>
        withChoices(settings, user, edit(this.#inForce(settings, user))),
      ),
    );
  }

  /** `before` is what the window showed, so that what another has changed since is kept. */
  setAlertRules(rules: AlertRule[], before = this.current.alertRules): Promise<void> {
    refuseIfLocked(this.settings, 'alertRules');
    if (merge(before, rules, this.current.alertRules).length > MAX_ALERT_RULES) {
      throw new FailureError('refused', `There can be ${MAX_ALERT_RULES} rules at most.`);
    }
    return this.change(({ alertRules }) => ({ alertRules: merge(before, rules, alertRules) }));
  }

  /** Reads the file again, since another copy may have lengthened the retention. */
  async pruningHold(): Promise<PruningHold | null> {
    const user = this.#user ?? '';
    const isWhole = await this.settings.refresh();
    this.#publish();
    const { pruningPaused } = this.settings.current;
    if (!isWhole) return 'unreadable';
    return pruningPaused && !pruningPaused.except.includes(user) ? 'unconfirmed' : null;
  }

  /** The user has seen the retention, so it counts as theirs from now on. */
  confirmRetention(): Promise<void> {
    const user = this.#user ?? '';
    return this.settings.edit(({ pruningPaused }) =>
      pruningPaused
        ? { pruningPaused: { except: [...new Set([...pruningPaused.except, user])] } }
        : {},
    );
  }

  #inForce(settings: Settings, user: string | null): Choices {
    const own = choicesOf(settings, user);
    return { ...own, alertRules: this.settings.rulesFor(own.alertRules) };
  }

  #show(saved: Promise<void>): Promise<void> {
    this.#publish();
    return saved.finally(() => this.#publish());
  }

  #publish(): void {
    const { preferences, alertRules, views } = this.current;
    this.store.set({ preferences, alertRules, views });
  }
}
