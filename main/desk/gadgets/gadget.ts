import type { IncomingMessage, ServerResponse } from 'node:http';
import { describeFailure, toFailure } from '@common/failure';
import type { GadgetRequest } from '@common/gadget-frame';
import type { GadgetLogLine, GadgetView } from '@common/model/gadget';
import type { WebSocket } from 'ws';
import type { Connection } from '../../connection/connection';
import type { HttpReply } from '../../net/http-client';
import { schedule, unlessAborted, type Clock } from '../../runtime/clock';
import type { Store } from '../store';
import type { Pop, Pops } from '../workflows/pops';
import { refused, requireUrl, webUrl } from './destinations';
import { Frame, type ViewMessage } from './frame';
import type { Hub } from './hub';
import { Allowance, LIMITS } from './limits';
import { loadGadget } from './load';
import { containerPreferences, type Locale } from './preferences';
import type { GadgetProxy, ProxiedRequest } from './proxy';
import { Questions } from './questions';
import type { Plan } from './read-layout';
import { Run } from './run';
import type { GadgetServer } from './server';
import { isForPart, serveSite, upstream, type SiteContent } from './site';
import { GadgetStorage, type LocalStorages } from './storage';

const TICK_MS = 1_000;
const HEIGHT = { usual: 200, most: 10_000 };
const LOG = { lines: 200, lineLength: 2_000 };

/** What the gadgets of one layout share. */
export interface Surroundings {
  store: Store;
  connection: Connection;
  clock: Clock;
  server: GadgetServer;
  hub: Hub;
  pops: Pops;
  proxy: GadgetProxy;
  localStorages: LocalStorages;
  locale: Locale;
  signal: AbortSignal;
  shim(): Promise<string>;
  changed(): void;
  raiseTab(tabId: string): void;
  setMaximised(gadgetId: string, maximised: boolean): void;
}

/** One gadget of the layout: loads it, serves it, and keeps what the window shows of it. */
export class Gadget {
  readonly log: GadgetLogLine[] = [];
  readonly questions = new Questions((question) => this.#show({ question }));
  view: GadgetView;
  #storage: GadgetStorage | undefined;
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
    const run = (this.#run = new Run(
      {
        log: (text) => this.#record(text),
        ended: (status, note) => this.#show({ status, note, frameUrl: null }),
      },
      this.around,
    ));
    this.#show(loading(this.view.title, this.view.height));
    this.#start(run).catch((error: unknown) =>
      run.end('failed', describeFailure(toFailure(error))),
    );
  }

  /** What cost us the last link may be what kept it from loading whole. */
  retryIfBroken(): void {
    const { status } = this.view;
    if (status === 'failed' || (status !== 'stopped' && this.#run?.lacksPart)) this.load();
  }

  async #start(run: Run): Promise<void> {
    const { server, connection, store, locale, shim, localStorages } = this.around;
    const { signal } = run.scope;
    const origin = await server.newOrigin();
    const local = await localStorages.of(this.place.address);
    const storage = (this.#storage ??= new GadgetStorage(local, (text) => this.#record(text)));
    const link = await unlessAborted(connection.whenOnline(), signal);
    const { user, clockOffsetMs } = store.values;
    const address = requireUrl(this.#address, origin);
    const send = (url: URL, request: ProxiedRequest): Promise<HttpReply> =>
      run.send(origin, url, request);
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

    const left = (): void => {
      run.watchdog.left();
      this.#record('It left its page, and hears no events until it returns or is reloaded.');
      this.#show({ ...run.watchdog.verdict, hasDialog: false });
    };
    const content: SiteContent = {
      origin,
      address,
      shim,
      send,
      left,
      page: () => loaded.page(storage.contents),
      ask: (question, waiting) => this.questions.ask(question, AbortSignal.any([signal, waiting])),
    };
    const request = async (asked: GadgetRequest): Promise<HttpReply> => {
      const url = requireUrl(asked.url, new URL(loaded.frameUrl));
      if (!run.mayRequest()) throw refused('The gadget has been stopped.');
      return send(upstream(url, content), asked);
    };
    server.host(
      origin,
      {
        serve: (incoming, response) => void this.#serve(run, content, incoming, response),
        connect: (socket) => this.#connect(run, content, socket, request),
      },
      signal,
    );
    run.watchdog.patienceSeconds = loaded.patienceSeconds;
    const height = clampHeight(loaded.height ?? this.view.height);
    this.#show({ frameUrl: loaded.frameUrl, title: loaded.title || this.place.name, height });
    this.#tickLater(run);
  }

  async #serve(
    run: Run,
    content: SiteContent,
    incoming: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    if (!run.mayRequest()) return void response.destroy();
    const { connection } = this.around;
    const { link } = connection;
    await serveSite(content, incoming, response);
    if (run.scope.closed || response.statusCode < 500 || !isForPart(incoming)) return;
    run.lacksPart = true;
    // A request to a dead node can outlast the failover.
    if (connection.link && connection.link !== link) this.load();
  }

  #connect(
    run: Run,
    content: SiteContent,
    socket: WebSocket,
    request: (asked: GadgetRequest) => Promise<HttpReply>,
  ): void {
    const { hub, clock, raiseTab } = this.around;
    if (!run.mayRequest()) return socket.terminate();
    run.frame?.giveWay();
    run.watchdog.connected();
    this.#show({ hasDialog: false });
    const owner = {
      request,
      heard: (message: ViewMessage) => this.#heard(run, content, message),
      log: (text: string) => this.#record(text),
      mayRequest: () => run.mayRequest(),
      stop: (why: string) => run.end('stopped', why),
      reload: () => this.#ifWelcome('reload', () => this.load()),
      raiseTab: (tabId: string) => this.#ifWelcome('show a tab', () => raiseTab(tabId)),
    };
    run.frame = new Frame(socket, owner, hub, { clock, signal: run.scope.signal });
  }

  #heard(run: Run, content: SiteContent, message: ViewMessage): void {
    const { setMaximised } = this.around;
    switch (message.kind) {
      case 'title':
        return this.#show({ title: message.text || this.place.name });
      case 'height':
        return this.#show({ height: clampHeight(message.height) });
      case 'view':
        if (!message.maximised) return setMaximised(this.place.id, false);
        return this.#ifWelcome('be maximised', () => setMaximised(this.place.id, true));
      case 'dialog':
        return this.#show({ hasDialog: message.isOpen });
      case 'address':
        return void (this.#address = message.url);
      case 'open':
        return this.#open(content, message);
      case 'store':
        return this.#storage?.change(message.area, message.changes);
      case 'threw':
        this.#record(message.text);
        return this.#show({ hasThrown: true });
      default:
        run.watchdog.heard(message);
        return this.#show(run.watchdog.verdict);
    }
  }

  #open(content: SiteContent, { url, windowName }: Pop): void {
    const { pops, proxy } = this.around;
    const { origin } = content.origin;
    const asked = webUrl(url);
    if (!asked) return this.#record('Only http and https pages are opened.');
    // The gadget's origin answers no window but its frame.
    const page = asked.origin === origin ? proxy.locate(upstream(asked, content), origin) : asked;
    const report = (whyNot: string | null): void => {
      if (whyNot) this.#record(`Its page did not open. ${whyNot}`);
    };
    const request = { pop: { url: page.href, windowName }, source: this.view.title, report };
    this.#ifWelcome('open a page', () => void pops.open(request));
  }

  #ifWelcome(wish: string, grant: () => void): void {
    if (this.#attention.spend()) grant();
    else this.#record(`It asked too often for attention, so a request to ${wish} was ignored.`);
  }

  /** The frame answers each timer tick, which is how a hang is noticed. */
  #tickLater(run: Run): void {
    schedule(this.around.clock, TICK_MS, run.scope.signal, () => {
      this.#tickLater(run);
      // A frame that waits for the user's answer is silent, and has not hung.
      if (this.view.question) return;
      run.watchdog.tick();
      this.#show(run.watchdog.verdict);
      run.frame?.send({ kind: 'tick' });
    });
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
    hasDialog: false,
    question: null,
  };
}

function clampHeight(height: number): number {
  return Math.min(HEIGHT.most, Math.max(0, Math.ceil(height)));
}
