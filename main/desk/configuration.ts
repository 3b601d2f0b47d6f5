import { describeFailure, toFailure } from '@common/failure';
import type { ReasonCategory } from '@common/model/agent';
import type { Link } from '../connection/link';
import { getPhoneBooks } from '../finesse/phone-books';
import type { Workflow } from '../finesse/read-workflow';
import { getLayouts, getReasonCodes } from '../finesse/reads';
import { getWorkflows, getWrapUpReasons } from '../finesse/reads';
import type { ShiftContext } from './context';
import { concernsNode, loadFeed } from './feed';
import { postNotice } from './notices';

/**
 * What the administrator has set up for this user. Finesse announces no change to it, so each part is
 * read once in a shift, and a failover is spared the requests.
 */
export class Configuration {
  workflows: Workflow[] = [];
  readonly #loaded = new Set<string>();

  constructor(private readonly context: ShiftContext) {}

  async load(): Promise<void> {
    const { store, extension } = this.context;
    const reasons = (category: ReasonCategory): Promise<void> =>
      this.#once(
        category === 'LOGOUT' ? 'sign-out reasons' : 'Not ready reasons',
        async ({ rest, loginId }) => {
          const found = await getReasonCodes(rest, loginId, category);
          store.set({ reasonCodes: { ...store.values.reasonCodes, [category]: found } });
        },
      );
    const loads = [reasons('NOT_READY'), reasons('LOGOUT')];
    // Someone who only watches has no phone.
    if (extension) loads.push(...this.#loadForPhone());
    await Promise.all(loads);
  }

  #loadForPhone(): Promise<void>[] {
    const { store } = this.context;
    if (store.values.phoneBooksFeed.status !== 'live') {
      // Thousands of contacts can be slow to come, and nothing else waits for them.
      loadFeed(this.context, 'phoneBooksFeed', async ({ rest, user, oldestRelease }) => {
        const teamId = oldestRelease >= 12.5 ? user.teamId : undefined;
        store.set({ phoneBooks: await getPhoneBooks(rest, user.id, teamId) });
      }).catch(() => undefined);
    }
    return [
      this.#once('wrap-up reasons', async ({ rest, loginId }) =>
        store.set({ wrapUpReasons: await getWrapUpReasons(rest, loginId) }),
      ),
      this.#once('call layouts', async ({ rest, loginId }) =>
        store.set({ layouts: await getLayouts(rest, loginId) }),
      ),
      this.#once('workflows', async ({ rest, loginId }) => {
        this.workflows = await getWorkflows(rest, loginId);
        store.set({ workflowCount: this.workflows.length });
      }),
    ];
  }

  /** Calls can be taken without any of these, so a failure must not keep anyone from working. */
  async #once(what: string, load: (link: Link) => Promise<void>): Promise<void> {
    if (this.#loaded.has(what)) return;
    const link = this.context.link();
    try {
      await load(link);
      this.#loaded.add(what);
    } catch (error) {
      if (concernsNode(error, link)) throw error;
      const message = `The ${what} could not be loaded. ${describeFailure(toFailure(error))}`;
      this.context.runtime.log(message);
      postNotice(this.context, { id: what, message });
    }
  }
}
