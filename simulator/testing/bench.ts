import { onTestFinished } from 'vitest';
import {
  startSimulator,
  type Account,
  type LoggedRequest,
  type Simulator,
  type SimulatorOptions,
  type Truth,
} from '../index';
import { ManualClock } from './manual-clock';
import { readXml, type Tree } from './read-xml';
import { XmppClient } from './xmpp-client';

/** In the first team, which every supervisor account has. */
export const AGENT = { id: '2001', extension: '5001' };
export const OTHER_TEAM_AGENT = { id: '2002', extension: '5002' };
export const TEAM_NODE = '/finesse/api/Team/5000/Users';

const CTI_DELAY_MS = 15;

export interface RestReply {
  status: number;
  headers: Headers;
  bytes: Buffer;
  xml: Tree;
  /** The status and the ErrorType together, as in "400 Invalid Input". */
  refusal?: string;
}

/** XML from an object. A list repeats its element, and text is taken as XML already. */
export function elements(tree: Tree): string {
  if (typeof tree !== 'object') return String(tree);
  return Object.entries(tree)
    .flatMap(([name, values]) =>
      [values ?? []].flat().map((value) => `<${name}>${elements(value)}</${name}>`),
    )
    .join('');
}

/** A small, still simulator on real sockets and a manual clock. It closes when the test ends. */
export async function startBench(options: SimulatorOptions = {}): Promise<Bench> {
  const clock = new ManualClock();
  const defaults = { agents: 8, traffic: false, release: '12.6', clock } as const;
  // The clock stands still, so a request that waited for it would never arrive.
  const quirks = { boshJitterMs: 0, ...options.quirks };
  const simulator = await startSimulator({ ...defaults, ...options, quirks });
  onTestFinished(() => simulator.close());
  return new Bench(simulator, clock);
}

export class Bench {
  constructor(
    readonly simulator: Simulator,
    readonly clock: ManualClock,
  ) {}

  /** One of the accounts, at node A or B. */
  user(account = 0, node: 0 | 1 = 0): User {
    const { accounts, nodes } = this.simulator;
    return new User(accounts[account] as Account, nodes[node].url, this.clock);
  }

  administrator(node: 0 | 1 = 0): Administrator {
    const { administrator, nodes } = this.simulator;
    return new Administrator({ ...administrator, extension: '' }, nodes[node].url, this.clock);
  }

  async control(path: string, body?: unknown, method = 'POST'): Promise<Tree> {
    const init = { method, body: JSON.stringify(body) };
    const response = await fetch(this.simulator.control + path, init);
    const reply: Tree = await response.json();
    if (!response.ok) throw new Error(`${response.status} ${reply.error}`);
    return reply;
  }

  async truth(): Promise<Truth> {
    return (await fetch(`${this.simulator.control}/state`)).json() as Promise<Truth>;
  }

  async requests(): Promise<LoggedRequest[]> {
    return (await fetch(`${this.simulator.control}/requests`)).json() as Promise<LoggedRequest[]>;
  }

  async agent(id: string): Promise<Truth['agents'][number] | undefined> {
    return (await this.truth()).agents.find((agent) => agent.id === id);
  }
}

export class User {
  readonly id: string;
  readonly extension: string;
  password: string;

  constructor(
    account: Omit<Account, 'role'>,
    readonly url: string,
    private readonly clock: ManualClock,
  ) {
    ({ id: this.id, extension: this.extension, password: this.password } = account);
  }

  /** `path` is under the API, unless it starts with `/finesse`. */
  async request(
    method: string,
    path: string,
    body?: string | Buffer,
    headers = {},
  ): Promise<RestReply> {
    const response = await fetch(
      this.url + (path.startsWith('/finesse') ? '' : '/finesse/api') + path,
      {
        method,
        body,
        headers: {
          Authorization: `Basic ${Buffer.from(`${this.id}:${this.password}`).toString('base64')}`,
          'Content-Type': 'application/xml',
          requestId: 'r1',
          ...headers,
        },
      },
    );
    const { status } = response;
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const xml = response.headers.get('Content-Type')?.includes('xml') ? readXml(text) : undefined;
    return {
      status,
      headers: response.headers,
      bytes,
      xml,
      refusal: xml?.ApiErrors && `${status} ${xml.ApiErrors.ApiError.ErrorType}`,
    };
  }

  get(path: string): Promise<RestReply> {
    return this.request('GET', path);
  }

  /** Sends a command, and lets the CTI server act on it. */
  async write(
    method: string,
    path: string,
    root: string,
    fields: Record<string, string>,
  ): Promise<RestReply> {
    const reply = await this.request(method, path, elements({ [root]: fields }));
    this.clock.advance(CTI_DELAY_MS);
    return reply;
  }

  setState(state: string, more: Record<string, string> = {}, id = this.id): Promise<RestReply> {
    return this.write('PUT', `/User/${id}`, 'User', { state, ...more });
  }

  signIn(extension = this.extension): Promise<RestReply> {
    return this.setState('LOGIN', { extension });
  }

  act(
    dialogId: string,
    requestedAction: string,
    targetMediaAddress = this.extension,
  ): Promise<RestReply> {
    return this.write('PUT', `/Dialog/${dialogId}`, 'Dialog', {
      requestedAction,
      targetMediaAddress,
    });
  }

  /** An action on the user's own participant that takes more fields. */
  actWith(
    dialogId: string,
    requestedAction: string,
    fields: Record<string, string>,
  ): Promise<RestReply> {
    const action = { requestedAction, targetMediaAddress: this.extension, ...fields };
    return this.write('PUT', `/Dialog/${dialogId}`, 'Dialog', action);
  }

  call(toAddress: string, more: Record<string, string> = {}): Promise<RestReply> {
    return this.newDialog({ requestedAction: 'MAKE_CALL', toAddress, ...more });
  }

  monitor(toAddress: string): Promise<RestReply> {
    return this.newDialog({ requestedAction: 'SILENT_MONITOR', toAddress });
  }

  barge(toAddress: string, associatedDialogUri: string): Promise<RestReply> {
    return this.newDialog({ requestedAction: 'BARGE_CALL', toAddress, associatedDialogUri });
  }

  async dialogs(): Promise<Tree[]> {
    return (await this.get(`/User/${this.id}/Dialogs`)).xml.Dialogs.Dialog ?? [];
  }

  async connect(resource = 'test'): Promise<XmppClient> {
    const { xmppDomain } = (await this.get('/SystemInfo')).xml.SystemInfo;
    const client = await XmppClient.open(this.url, xmppDomain);
    await client.signIn(this.id, this.password, resource);
    return client;
  }

  /** Connected and signed in, with nothing left to read. */
  async start(): Promise<XmppClient> {
    const client = await this.connect();
    await this.signIn();
    await client.drain();
    return client;
  }

  private newDialog(fields: Record<string, string>): Promise<RestReply> {
    return this.write('POST', `/User/${this.id}/Dialogs`, 'Dialog', {
      fromAddress: this.extension,
      ...fields,
    });
  }
}

export class Administrator extends User {
  post(kind: string, fields: Tree, under = ''): Promise<RestReply> {
    return this.request('POST', `${under}/${kind}/`, elements({ [kind]: fields }));
  }

  /** Resolves to the new object's URI. */
  async create(kind: string, fields: Tree, under = ''): Promise<string> {
    const { headers, bytes } = await this.post(kind, fields, under);
    const location = headers.get('Location');
    if (!location) throw new Error(bytes.toString());
    return new URL(location).pathname;
  }

  put(path: string, document: Tree): Promise<RestReply> {
    return this.request('PUT', path, elements(document));
  }

  assign(kind: string, uris: string[], query = '', team = '5000'): Promise<RestReply> {
    const list = { [`${kind}s`]: { [kind]: uris.map((uri) => ({ uri })) } };
    return this.put(`/Team/${team}/${kind}s${query}`, list);
  }
}
