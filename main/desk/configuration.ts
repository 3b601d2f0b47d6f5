import { isFailure } from '@common/failure';
import type { ReasonCategory } from '@common/model/agent';
import type { Link } from '../connection/link';
import { getLayouts, getReasonCodes, getWorkflows, getWrapUpReasons } from '../finesse/lists';
import { isUnavailable, ofTeam, ofUser, type ListOwner } from '../finesse/lists';
import { getPhoneBooks } from '../finesse/phone-books';
import type { Workflow } from '../finesse/read-workflow';
import type { Rest } from '../finesse/rest';
import type { ShiftContext } from './context';
import { loadFeed, loadList } from './feed';
import { postNotice } from './notices';

/**
 * What the administrator has set up for this user. Finesse announces no change to it, so each part is
 * read once in a shift, and a failover is spared the requests.
 */
export class Configuration {
  workflows: Workflow[] = [];
  readonly #loaded = new Set<string>();
  /** Known from the first list that a load asks of TeamResource. */
  #isTeamForbidden: Promise<boolean> | undefined;

  constructor(private readonly context: ShiftContext) {}

  async load(): Promise<void> {
    const { store, extension } = this.context;
    this.#isTeamForbidden = undefined;
    const reasons = (category: ReasonCategory): Promise<void> =>
      this.#once(category === 'LOGOUT' ? 'sign-out reasons' : 'Not ready reasons', async (link) => {
        const found = await this.#read(link, (rest, owner) =>
          getReasonCodes(rest, owner, category),
        );
        store.set({ reasonCodes: { ...store.values.reasonCodes, [category]: found } });
      });
    const loads = [reasons('NOT_READY'), reasons('LOGOUT')];
    // Someone who only watches has no phone.
    if (extension) loads.push(...this.#loadForPhone());
    await Promise.all(loads);
  }

  #loadForPhone(): Promise<void>[] {
    const { store } = this.context;
    if (store.values.phoneBooksFeed.status !== 'live') {
      // Thousands of contacts can be slow to come, and nothing else waits for them.
      loadFeed(this.context, 'phoneBooksFeed', (link) => this.#loadPhoneBooks(link)).catch(
        () => undefined,
      );
    }
    return [
      this.#once('wrap-up reasons', async (link) =>
        store.set({
          wrapUpReasons: await this.#read(link, getWrapUpReasons),
          severalWrapUpReasons: link.platform === 'CCX' && link.oldestRelease >= 12.5,
        }),
      ),
      this.#once('call layouts', async (link) => {
        const layouts = await this.#read(link, (rest, owner) =>
          getLayouts(rest, owner, link.loginId),
        );
        store.set({ layouts });
      }),
      this.#once('workflows', async (link) => {
        this.workflows = await this.#read(link, getWorkflows);
        store.set({ workflowCount: this.workflows.length });
      }),
    ];
  }

  async #loadPhoneBooks(link: Link): Promise<void> {
    const { phoneBooks, total } = await this.#read(link, getPhoneBooks);
    this.context.store.set({ phoneBooks });
    if (total === undefined) return;
    const read = phoneBooks.reduce((sum, { contacts }) => sum + contacts.length, 0);
    const [shown, all] = [read, total].map((count) => count.toLocaleString('en'));
    const message = `Only the first ${shown} of the ${all} contacts in your phone books could be loaded. The others can be dialled by number.`;
    postNotice(this.context, { id: 'phone-books', message, tone: 'info' });
  }

  /** From 12.5 the team's list replaces the user's own, which is still read if it cannot be had. */
  async #read<List>(
    { rest, user, oldestRelease }: Link,
    get: (rest: Rest, owner: ListOwner) => Promise<List>,
  ): Promise<List> {
    const readOwn = (): Promise<List> => get(rest, ofUser(user.id));
    if (oldestRelease < 12.5 || !user.teamId) return readOwn();
    // The first list goes alone, because several 401s at once could lock the account.
    if (this.#isTeamForbidden && (await this.#isTeamForbidden)) return readOwn();
    const reading = get(rest, ofTeam(user.teamId));
    this.#isTeamForbidden ??= reading.then(
      () => false,
      (error) => isFailure(error, 'forbidden'),
    );
    return reading.catch((error) => {
      if (!isUnavailable(error)) throw error;
      return readOwn();
    });
  }

  /** Calls can be taken without any of these, so a failure must not keep anyone from working. */
  async #once(what: string, load: (link: Link) => Promise<void>): Promise<void> {
    if (this.#loaded.has(what)) return;
    const link = this.context.link();
    await loadList(this.context, link, what, async () => {
      await load(link);
      this.#loaded.add(what);
    });
  }
}
