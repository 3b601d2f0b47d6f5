import type { AdminSession, NodeDiagnostics } from '@common/admin/answers';
import type { Kept } from '@common/admin/kept';
import type { CommandInput } from '@common/commands';
import { FailureError, toFailure } from '@common/failure';
import type { Certificate } from '@common/model/connection';
import { isSameServer } from '@common/server-address';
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
import { KeptWork } from './kept-work';
import { Outcomes } from './outcome';
import { AdminNode, findPrimary, type AdminCluster } from './primary';
import { Resources } from './resources';

/** Without `secondary`, the other node is the one that SystemInfo names. */
interface Credentials extends CommandInput<'adminSignIn'> {
  /** Who is signed in to the phone. Several people may share the administrator's account. */
  userId?: string;
  rememberedPeer?: URL;
}

interface Sitting {
  id: string;
  /** Whose work is kept. */
  owner: string;
  cluster: AdminCluster;
  resources: Resources;
  contactImport: ContactImport;
}

/** An administrator's session. The password is kept here in memory, and nowhere else. */
export class Administration {
  /** The certificates that were last put before the administrator. */
  untrusted: Certificate[] = [];
  readonly #refusedPasswords: RefusedPasswords;
  readonly #keptByOwner = new Map<string, KeptWork>();
  #scope = new Scope();
  #sitting: Sitting | undefined;

  constructor(private readonly runtime: Runtime) {
    this.#refusedPasswords = new RefusedPasswords(runtime.clock);
  }

  get session(): AdminSession | null {
    return this.#open ? describe(this.#open) : null;
  }

  /** What quitting now would cost the administrator, if anything. */
  get lossOnQuitting(): string | null {
    if (this.#open?.contactImport.isUnderWay) {
      return 'A phone book is being imported. Some of its names may be left with question marks.';
    }
    return this.#open?.resources.kept.hasDrafts
      ? 'Your unsaved changes in Administration will be lost.'
      : null;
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
    const secondary = input.secondary ? parseServer(input.secondary, allowPlainHttp) : null;
    // A policy or an earlier release may have stored the same node twice.
    const other = secondary && !isSameServer(secondary, url) ? secondary : null;
    this.signOut();
    const scope = (this.#scope = new Scope());
    const reach = (node: URL): AdminNode =>
      new AdminNode(new NodeClient(node, dialer, this.runtime.clock, scope.signal), input, guarded);
    const account = `${url.origin} ${id}`;
    try {
      const cluster = await findPrimary(
        { url, other, remembered: input.rememberedPeer ?? null },
        reach,
      );
      if (scope.closed) throw cancelled();
      this.#refusedPasswords.forget(account);
      const owner = JSON.stringify([cluster.primary.url.origin, id, input.userId]);
      const kept = this.#keptByOwner.get(owner) ?? new KeptWork();
      this.#keptByOwner.set(owner, kept);
      const outcomes = new Outcomes(this.runtime.clock, scope.signal);
      const resources = new Resources(cluster.primary.rest, cluster.site, outcomes, kept);
      const contactImport = new ContactImport(resources, this.runtime, scope.signal);
      return describe((this.#sitting = { id, owner, cluster, resources, contactImport }));
    } catch (error) {
      scope.close();
      this.untrusted = toFailure(error).certificates ?? [];
      throw this.#refusedPasswords.explain(account, error);
    }
  }

  /** A save that is under way may yet use up a draft, so it is waited for. */
  async kept(): Promise<Kept> {
    const { resources } = this.sitting;
    await resources.idle;
    return resources.kept.summary;
  }

  signOutAndForget(): void {
    if (this.#open) this.#keptByOwner.delete(this.#open.owner);
    this.signOut();
  }

  /** Unfinished work waits for the same person's next sign-in. */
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
  const { primary, primaryWasDown, site } = cluster;
  return { id, node: primary.url.origin, primaryWasDown, ...site };
}
