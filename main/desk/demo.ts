import type { CommandInput } from '@common/commands';
import { FailureError } from '@common/failure';
import { BLANK_SIGN_IN_FORM, type Demo as DemoState, type DemoFault } from '@common/state';
import { z } from 'zod';
import { Dialer } from '../net/dialer';
import { HttpClient } from '../net/http-client';
import type { Runtime } from '../runtime/runtime';
import { Scope } from '../runtime/scope';

const CONTROL_TIMEOUT_MS = 5_000;

/** How long the simulated day has run when the demo opens. */
export const DEMO_HEAD_START_MINUTES = 180;

/** `floorwatch simulate --json`, running in a process of its own. */
export interface SimulatorProcess {
  firstLine: Promise<string>;
  stop(): void;
}

export const NO_FAULTS: DemoState['faults'] = { A: null, B: null };

export type DemoRole = 'supervisor' | 'agent';

const node = z.object({ url: z.url() });
const account = z.object({ id: z.string(), password: z.string(), extension: z.string() });
const announcement = z.object({
  nodes: z.tuple([node, node]),
  control: z.url(),
  accounts: z.tuple([account, account], account),
  administrator: account.omit({ extension: true }),
});

/** The bundled simulator, which the client reaches only over sockets, as it would any Finesse. */
export class Demo {
  readonly #scope = new Scope();
  readonly #announced: Promise<z.infer<typeof announcement>>;

  constructor(
    private readonly process: SimulatorProcess,
    private readonly runtime: Runtime,
  ) {
    this.#announced = process.firstLine.then((line) => announcement.parse(JSON.parse(line)));
  }

  async signInAs(role: DemoRole): Promise<CommandInput<'signIn'>> {
    const { nodes, accounts } = await this.#announced;
    if (role === 'agent') await this.#control('/quirks', { agentsReadTeam: true });
    const account = accounts[role === 'supervisor' ? 0 : 1];
    return { ...BLANK_SIGN_IN_FORM, ...account, server: nodes[0].url, secondary: nodes[1].url };
  }

  signOut(userId: string): Promise<void> {
    return this.#control(`/agents/${userId}/state`, { state: 'LOGOUT' });
  }

  async administrator(): Promise<CommandInput<'adminSignIn'>> {
    const { nodes, administrator } = await this.#announced;
    return { ...administrator, server: nodes[0].url, allowPlainHttp: false, proxy: '' };
  }

  setFault(name: 'A' | 'B', fault: DemoFault | null): Promise<void> {
    return this.#control(`/nodes/${name}/${fault ?? 'restore'}`);
  }

  ring(userId: string, { kind, channelId }: CommandInput<'ringDemo'>): Promise<void> {
    return this.#control(`/agents/${userId}/${kind}`, kind === 'task' ? { mrdId: channelId } : {});
  }

  /** What has happened in the contact centre, the hours before the demo opened included. */
  record(): Promise<unknown> {
    return this.#request('GET', '/record');
  }

  /** The desktop layout that the administrator has saved for the team. */
  async layoutOf(teamId: string): Promise<string> {
    const reply = await this.#request('GET', `/teams/${teamId}/layout`);
    return z.object({ xml: z.string() }).parse(reply).xml;
  }

  stop(): void {
    this.#scope.close();
    this.process.stop();
  }

  async #control(path: string, body: object = {}): Promise<void> {
    await this.#request('POST', path, JSON.stringify(body));
  }

  async #request(method: 'GET' | 'POST', path: string, body?: string): Promise<unknown> {
    const control = new URL((await this.#announced).control);
    const dialer = new Dialer(this.runtime, () => undefined);
    const scope = new Scope(this.#scope.signal);
    const reply = await new HttpClient(control, dialer, this.runtime.clock, scope.signal)
      .send({ method, path, headers: {}, body, timeoutMs: CONTROL_TIMEOUT_MS })
      .finally(() => scope.close());
    if (reply.status < 300) return JSON.parse(reply.body);
    const detail = z.object({ error: z.string() }).parse(JSON.parse(reply.body)).error;
    throw new FailureError('refused', 'The simulator cannot do that just now.', { detail });
  }
}
