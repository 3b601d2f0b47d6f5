import type { AdminSession, NodeDiagnostics } from '@common/admin/answers';
import type { CommandInput } from '@common/commands';
import { FailureError, toFailure } from '@common/failure';
import type { Certificate } from '@common/model/connection';
import { parseServer } from '../../connection/endpoints';
import type { GuardedNodes } from '../../connection/guarded-nodes';
import type { Dialer } from '../../net/dialer';
import { NodeClient } from '../../net/node-client';
import { cancelled } from '../../runtime/clock';
import type { Runtime } from '../../runtime/runtime';
import { Scope } from '../../runtime/scope';
import { RefusedPasswords } from '../refused-passwords';
import { ContactImport } from './contact-import';
import { diagnose } from './diagnostics';
import { AdminNode, findPrimary, type AdminCluster } from './primary';
import { Resources } from './resources';

/** Without `secondary`, the other node is the one that SystemInfo names. */
type Credentials = CommandInput<'adminSignIn'> & { secondary?: string };

interface Sitting {
  id: string;
  cluster: AdminCluster;
  resources: Resources;
  contactImport: ContactImport;
}

/** An administrator's session. The password is kept here in memory, and nowhere else. */
export class Administration {
  /** The certificates that were last put before the administrator. */
  untrusted: Certificate[] = [];
  readonly #refusedPasswords: RefusedPasswords;
  #scope = new Scope();
  #sitting: Sitting | undefined;

  constructor(private readonly runtime: Runtime) {
    this.#refusedPasswords = new RefusedPasswords(runtime.clock);
  }

  get session(): AdminSession | null {
    return this.#open ? describe(this.#open) : null;
  }

  get sitting(): Sitting {
    if (this.#open) return this.#open;
    throw new FailureError('signed-out', 'Sign in as the administrator first.');
  }

  async signIn(input: Credentials, dialer: Dialer, guarded: GuardedNodes): Promise<AdminSession> {
    const { id, password, allowPlainHttp } = input;
    // An empty password would spend one of the account's five tries.
    if (!id || !password) throw new FailureError('invalid-input', 'Enter the ID and the password.');
    const url = parseServer(input.server, allowPlainHttp);
    const other = input.secondary ? parseServer(input.secondary, allowPlainHttp) : null;
    this.signOut();
    const scope = (this.#scope = new Scope());
    const reach = (node: URL): AdminNode =>
      new AdminNode(new NodeClient(node, dialer, this.runtime.clock, scope.signal), input, guarded);
    const account = `${url.origin} ${id}`;
    try {
      const cluster = await findPrimary(url, other, reach);
      if (scope.closed) throw cancelled();
      this.#refusedPasswords.forget(account);
      const resources = new Resources(cluster.primary.rest, cluster.site);
      const contactImport = new ContactImport(resources, this.runtime, scope.signal);
      return describe((this.#sitting = { id, cluster, resources, contactImport }));
    } catch (error) {
      scope.close();
      this.untrusted = toFailure(error).certificates ?? [];
      throw this.#refusedPasswords.explain(account, error);
    }
  }

  signOut(): void {
    this.#sitting = undefined;
    this.#scope.close();
  }

  async diagnose(): Promise<NodeDiagnostics[]> {
    const { cluster } = this.sitting;
    // Or a password that has been changed would spend a try at each node's portal.
    await cluster.primary.provePassword().catch((error: unknown) => {
      if (cluster.primary.rest.wasRefused) throw error;
    });
    const nodes = await diagnose(cluster, this.runtime.clock);
    this.untrusted = nodes.flatMap(({ systemInfo }) =>
      systemInfo.ok ? [] : (systemInfo.failure.certificates ?? []),
    );
    return nodes;
  }

  /** A session is over once Finesse has refused its password. */
  get #open(): Sitting | undefined {
    if (this.#sitting?.cluster.primary.rest.wasRefused) this.signOut();
    return this.#sitting;
  }
}

function describe({ id, cluster }: Sitting): AdminSession {
  return { id, node: cluster.primary.url.origin, ...cluster.site };
}
