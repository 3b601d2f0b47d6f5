import { FailureError } from '@common/failure';
import type { GadgetBoard } from '@common/model/gadget';
import type { Notification } from '../../connection/notifications';
import type { Dialer } from '../../net/dialer';
import { onAbort } from '../../runtime/clock';
import type { Shift } from '../shift';
import type { ChosenLayout } from './choose-layout';
import { Destinations } from './destinations';
import { notificationData, workflowActionData } from './event-data';
import { Gadget, type Surroundings } from './gadget';
import { Hub } from './hub';
import { GadgetProxy } from './proxy';
import { GadgetServer } from './server';
import { topicOfNode, TOPICS } from './topics';

export interface ContainerOptions extends Pick<
  Surroundings,
  'store' | 'clock' | 'locale' | 'signal' | 'shim' | 'localStorages'
> {
  shift: Shift;
  dialerFor(url: URL): Promise<Dialer>;
  userId: string;
  allowedHosts: string[];
}

/** Runs the gadgets of one layout, and joins them to the shift. */
export class Container {
  readonly #gadgets = new Map<string, Gadget>();
  readonly #hub: Hub;
  #board: Omit<GadgetBoard, 'views'>;
  #maxAvailableHeight = 0;

  constructor(
    { plan, source, problem }: ChosenLayout,
    private readonly options: ContainerOptions,
  ) {
    const { shift, store, signal } = options;
    const { connection } = shift;
    const hub = (this.#hub = new Hub(connection, () => shift.workflowRuns.gadgetSubscribed()));
    const nodes = (): URL[] =>
      [connection.state.active, connection.state.standby].flatMap((node) =>
        node ? new URL(node.url) : [],
      );
    const around: Surroundings = {
      ...options,
      connection,
      hub,
      pops: shift.pops,
      server: new GadgetServer(signal),
      proxy: new GadgetProxy(
        connection,
        new Destinations(plan.addresses, options.allowedHosts, nodes),
        options,
      ),
      changed: () => this.#publish(),
      raiseTab: (tabId) => this.#raise(tabId),
      setMaximised: (id, maximised) => {
        if (maximised || this.#board.maximisedId === id) this.maximise(maximised ? id : null);
      },
    };
    const layout = { source, problem, page: plan.page, tabs: plan.tabs };
    this.#board = { layout, maximisedId: null, raised: null };
    for (const place of plan.gadgets) this.#gadgets.set(place.id, new Gadget(place, around));
    this.#publish();
    if (this.#gadgets.size === 0) return;

    const listener = ({ node, item }: Notification): void =>
      void hub.announce(topicOfNode(node), () => notificationData(item));
    shift.onlookers.add(listener);
    onAbort(signal, () => shift.onlookers.delete(listener));
    shift.workflowRuns.offerTo(signal, (...offered) =>
      hub.announce(TOPICS.workflowAction, () => workflowActionData(...offered)),
    );
    let { link } = connection;
    store.watch(signal, ['connection'], () => {
      void hub.connectionChanged();
      if (connection.link && connection.link !== link)
        for (const gadget of this.#gadgets.values()) gadget.retryIfBroken();
      link = connection.link;
    });
    for (const gadget of this.#gadgets.values()) gadget.load();
  }

  gadget(id: string): Gadget {
    const gadget = this.#gadgets.get(id);
    if (!gadget) throw new FailureError('not-found', 'This gadget is no longer in the layout.');
    return gadget;
  }

  showTab(tabId: string | null, maxAvailableHeight: number): void {
    this.#hub.setActiveTab(tabId ?? '');
    if (tabId === null || maxAvailableHeight === this.#maxAvailableHeight) return;
    this.#maxAvailableHeight = maxAvailableHeight;
    this.#hub.announce(TOPICS.heightChanged, () => ({ maxAvailableHeight }));
  }

  maximise(id: string | null): void {
    const before = this.#board.maximisedId;
    if (id === before) return;
    const changed = [before, id].flatMap((each) => (each === null ? [] : this.gadget(each).place));
    this.#publish({ maximisedId: id });
    for (const { id: gadgetId, tabId } of changed) {
      const view = gadgetId === id ? 'canvas' : 'default';
      const maxAvailableHeight = this.#maxAvailableHeight;
      this.#hub.announce(TOPICS.viewChanged, () => ({ gadgetId, tabId, maxAvailableHeight, view }));
    }
  }

  #raise(tabId: string): void {
    const { layout, raised } = this.#board;
    if (!layout.tabs.some(({ id }) => id === tabId)) return;
    this.#publish({ raised: { tabId, count: (raised?.count ?? 0) + 1 } });
  }

  #publish(change: Partial<GadgetBoard> = {}): void {
    if (this.options.signal.aborted) return;
    this.#board = { ...this.#board, ...change };
    const views = Object.fromEntries([...this.#gadgets].map(([id, { view }]) => [id, view]));
    this.options.store.set({ gadgets: { ...this.#board, views } });
  }
}
