import { describeFailure, toFailure } from '@common/failure';
import type { GadgetRequest } from '@common/gadget-frame';
import type { GadgetLogLine, GadgetView } from '@common/model/gadget';
import type { WebSocket } from 'ws';
import type { Connection } from '../../connection/connection';
import type { HttpReply } from '../../net/http-client';
import { schedule, unlessAborted, type Clock } from '../../runtime/clock';
import { Scope } from '../../runtime/scope';
import type { Store } from '../store';
import type { Pop } from '../workflows/actions';
import { refused, webUrl } from './destinations';
import { Frame, type ViewMessage } from './frame';
import type { Hub } from './hub';
import { Allowance, Lanes, LIMITS, MAX_OPEN_REQUESTS } from './limits';
import { loadGadget, requireUrl } from './load';
import { containerPreferences, type Locale } from './preferences';
import type { GadgetProxy } from './proxy';
import type { Plan } from './read-layout';
import type { GadgetServer } from './server';
import { serveSite, upstream } from './site';
import { Watchdog } from './watchdog';

const TICK_MS = 1_000;
const HEIGHT = { usual: 200, most: 10_000 };
const LOG = { lines: 200, lineLength: 2_000 };
const REQUEST_LANES = 6;

/** What the gadgets of one layout share. */
export interface Surroundings {
  store: Store;
  connection: Connection;
  clock: Clock;
  server: GadgetServer;
  hub: Hub;
  proxy: GadgetProxy;
  locale: Locale;
  signal: AbortSignal;
  shim(): Promise<string>;
  openPop(pop: Pop): void;
  changed(): void;
  raiseTab(tabId: string): void;
  setMaximised(gadgetId: string, maximised: boolean): void;
}

/** A gadget from one load to the next: an origin, what it may still send, and its frame. */
interface Run {
  scope: Scope;
  watchdog: Watchdog;
  requests: Allowance;
  lanes: Lanes;
  openRequests: number;
  frame?: Frame;
}

/** One gadget of the layout: loads it, serves it, and stops it when it goes beyond its limits. */
export class Gadget {
  readonly log: GadgetLogLine[] = [];
  view: GadgetView;
  #address: string;
  #run: Run | undefined;
  /** Outlasts a reload, which is one of the things that it limits. */
  readonly #attention: Allowance;

  constructor(
    readonly place: Plan['gadgets'][number],
    private readonly around: Surroundings,
  ) {
    this.#address = place.address;
    this.#attention = new Allowance(LIMITS.attention, around.clock);
    this.view = loading(place.name, HEIGHT.usual);
  }

  /** Each load has a new origin, and so a new process, whatever the last one is busy with. */
  load(): void {
    this.#run?.scope.close();
    const run = (this.#run = {
      scope: new Scope(this.around.signal),
      watchdog: new Watchdog(),
      requests: new Allowance(LIMITS.requests, this.around.clock),
      lanes: new Lanes(REQUEST_LANES),
      openRequests: 0,
    });
    this.#show(loading(this.view.title, this.view.height));
    this.#start(run).catch((error: unknown) =>
      this.#end(run, 'failed', describeFailure(toFailure(error))),
    );
  }

  async #start(run: Run): Promise<void> {
    const { server, connection, store, locale, shim } = this.around;
    const { signal } = run.scope;
    const origin = await server.newOrigin();
    const link = await unlessAborted(connection.whenOnline(), signal);
    const { user, clockOffsetMs } = store.values;
    const address = requireUrl(this.#address, origin);
    const send = (url: URL, request: Omit<GadgetRequest, 'url'>): Promise<HttpReply> =>
      this.#send(run, origin, url, request);
    const loaded = await loadGadget({
      origin,
      address,
      locale,
      gadgetId: this.place.id,
      tabId: this.place.tabId,
      preferences: containerPreferences(user ?? link.user, link, {
        ...locale,
        origin,
        clockOffsetMs,
      }),
      get: (url) => send(url, { method: 'GET', headers: {} }),
    }).catch((error: unknown) => {
      if (!link.signal.aborted) throw error;
    });
    signal.throwIfAborted();
    // The node was lost meanwhile, which is no fault of the gadget's.
    if (!loaded) return this.load();

    const content = { origin, address, page: loaded.page, shim, send };
    const request = async (asked: GadgetRequest): Promise<HttpReply> => {
      const url = requireUrl(asked.url, new URL(loaded.frameUrl));
      if (!this.#mayRequest(run)) throw refused('The gadget has been stopped.');
      return send(url.origin === origin.origin ? upstream(url, address) : url, asked);
    };
    server.host(
      origin,
      {
        serve: (incoming, response) =>
          void (this.#mayRequest(run)
            ? serveSite(content, incoming, response)
            : response.destroy()),
        connect: (socket) => this.#connect(run, socket, request),
      },
      signal,
    );
    run.watchdog.patienceSeconds = loaded.patienceSeconds;
    const height = clampHeight(loaded.height ?? this.view.height);
    this.#show({ frameUrl: loaded.frameUrl, title: loaded.title || this.place.name, height });
    this.#tickLater(run);
  }

  #connect(
    run: Run,
    socket: WebSocket,
    request: (asked: GadgetRequest) => Promise<HttpReply>,
  ): void {
    const { hub, clock, raiseTab } = this.around;
    if (!this.#mayRequest(run)) return socket.terminate();
    run.frame?.giveWay();
    const owner = {
      request,
      heard: (message: ViewMessage) => this.#heard(run, message),
      log: (text: string) => this.#record(text),
      mayRequest: () => this.#mayRequest(run),
      stop: (why: string) => this.#end(run, 'stopped', why),
      reload: () => this.#ifWelcome('reload', () => this.load()),
      raiseTab: (tabId: string) => this.#ifWelcome('show a tab', () => raiseTab(tabId)),
    };
    run.frame = new Frame(socket, owner, hub, { clock, signal: run.scope.signal });
  }

  #heard(run: Run, message: ViewMessage): void {
    const { openPop, setMaximised } = this.around;
    switch (message.kind) {
      case 'title':
        return this.#show({ title: message.text || this.place.name });
      case 'height':
        return this.#show({ height: clampHeight(message.height) });
      case 'view':
        if (!message.maximised) return setMaximised(this.place.id, false);
        return this.#ifWelcome('be maximised', () => setMaximised(this.place.id, true));
      case 'address':
        return void (this.#address = message.url);
      case 'open': {
        const url = webUrl(message.url)?.href;
        if (!url) return this.#record('Only http and https pages are opened.');
        return this.#ifWelcome('open a page', () =>
          openPop({ url, windowName: message.windowName }),
        );
      }
      case 'threw':
        this.#record(message.text);
        return this.#show({ hasThrown: true });
      default:
        run.watchdog.heard(message);
        return this.#show(run.watchdog.verdict);
    }
  }

  async #send(
    run: Run,
    { origin }: URL,
    url: URL,
    request: Omit<GadgetRequest, 'url'>,
  ): Promise<HttpReply> {
    const { signal } = run.scope;
    if (++run.openRequests > MAX_OPEN_REQUESTS)
      this.#end(run, 'stopped', 'It made too many requests.');
    try {
      return await run.lanes.run(signal, () =>
        this.around.proxy.send(url, request, { origin, signal }),
      );
    } catch (error) {
      if (!signal.aborted)
        this.#record(`${request.method} ${url.pathname}: ${describeFailure(toFailure(error))}`);
      throw error;
    } finally {
      run.openRequests--;
    }
  }

  #mayRequest(run: Run): boolean {
    if (!run.requests.spend()) this.#end(run, 'stopped', 'It made too many requests.');
    return !run.scope.closed;
  }

  #ifWelcome(wish: string, grant: () => void): void {
    if (this.#attention.spend()) grant();
    else this.#record(`It asked too often for attention, so a request to ${wish} was ignored.`);
  }

  /** The frame answers each timer tick, which is how a hang is noticed. */
  #tickLater(run: Run): void {
    schedule(this.around.clock, TICK_MS, run.scope.signal, () => {
      run.watchdog.tick();
      this.#show(run.watchdog.verdict);
      run.frame?.send({ kind: 'tick' });
      this.#tickLater(run);
    });
  }

  #end(run: Run, status: 'stopped' | 'failed', note: string): void {
    if (run.scope.closed) return;
    run.scope.close();
    this.#record(note);
    this.#show({ status, note, frameUrl: null });
  }

  /** Gadgets log call data, so their lines stay in memory and out of our own log. */
  #record(text: string): void {
    this.log.push({ at: this.around.clock.now(), text: text.slice(0, LOG.lineLength) });
    if (this.log.length > LOG.lines) this.log.shift();
  }

  #show(change: Partial<GadgetView>): void {
    const isNews = Object.entries(change).some(
      ([key, value]) => this.view[key as keyof GadgetView] !== value,
    );
    if (!isNews) return;
    this.view = { ...this.view, ...change };
    this.around.changed();
  }
}

function loading(title: string, height: number): GadgetView {
  return {
    title,
    height,
    frameUrl: null,
    status: 'loading',
    note: '',
    retryLabel: '',
    hasThrown: false,
  };
}

function clampHeight(height: number): number {
  return Math.min(HEIGHT.most, Math.max(0, Math.ceil(height)));
}
