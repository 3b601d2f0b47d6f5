import type { Collection, Target, Values } from '@common/admin/resource';
import { Dialer } from '../../main/net/dialer';
import { HttpClient } from '../../main/net/http-client';
import { Scope } from '../../main/runtime/scope';
import { ManagedSettings } from '../../main/storage/managed-settings';
import type { Policy } from '../../main/storage/policy';
import { MemorySettings } from '../../main/storage/settings';
import { scratchFolder } from './scratch';
import { SUPERVISOR, virtualWorld, type WorldOptions } from './world';

/** The team of the simulator's accounts, and another. */
export const OWN_TEAM = { kind: 'teams', id: '5000' } as const;
export const OTHER_TEAM = { kind: 'teams', id: '5001' } as const;

export const picks = (...ids: string[]) => ids.map((id) => ({ id }));

/** A world, and a desktop at which the administrator has yet to sign in. */
export async function adminWorld(options?: WorldOptions, policy?: (nodes: string[]) => Policy) {
  const world = await virtualWorld(options);
  const folder = await scratchFolder();
  const urls = world.nodes.map(({ url }) => url);
  const settings = policy && new ManagedSettings(new MemorySettings(), policy(urls));
  const desktop = world.desktop(SUPERVISOR, settings, undefined, { host: { folder } });
  const { id, password } = world.administrator;
  const form = {
    server: world.nodes[0].url,
    allowPlainHttp: !options?.tls,
    proxy: '',
    id,
    password,
  };

  /** Resolves to the item's id. */
  async function save(target: Target, changes: Values) {
    const saved = await desktop.run('adminSave', { ...target, changes, erase: true });
    if (saved.outcome !== 'stored') throw new Error(JSON.stringify(saved));
    return saved.id;
  }

  /** A request from another administrator's tool. Resolves to the reply's body. */
  async function raw(method: 'GET' | 'PUT' | 'POST' | 'DELETE', path: string, body?: string) {
    const scope = new Scope();
    const { runtime } = world;
    const dialer = new Dialer(runtime, () => undefined);
    const http = new HttpClient(new URL(form.server), dialer, runtime.clock, scope.signal);
    const headers = {
      Authorization: `Basic ${btoa(`${id}:${password}`)}`,
      'Content-Type': 'application/xml',
    };
    const request = { method, path: `/finesse/api${path}`, headers, body, timeoutMs: 1_000 };
    const reply = await world.drive(http.send(request)).finally(() => scope.close());
    if (reply.status >= 300) throw new Error(reply.body);
    return reply.body;
  }

  return {
    world,
    desktop,
    folder,
    form,
    save,
    raw,
    /** Someone at another desktop spends the account's five tries. */
    async lockOut() {
      const other = world.desktop();
      for (let count = 0; count < 5; count++) {
        await other.failureOf('adminSignIn', { ...form, password: 'wrong' });
      }
    },
    /** We and a colleague save at the same moment. The winner's result comes first. */
    async race(target: Target, ours: Values, theirs: Values) {
      const colleague = world.desktop();
      await colleague.run('adminSignIn', form);
      const results = await world.drive(
        Promise.all([
          desktop.start('adminSave', { ...target, changes: ours }),
          colleague.start('adminSave', { ...target, changes: theirs }),
        ]),
      );
      return results.sort((a, b) => Number(b.ok) - Number(a.ok));
    },
    refusal: (target: Target, changes: Values) =>
      desktop.failureOf('adminSave', { ...target, changes }),
    list: (collection: Collection) => desktop.run('adminList', collection),
    read: async (target: Target) => (await desktop.run('adminRead', target)).values,
    writes: async () =>
      (await world.requests()).filter(({ userId, method }) => userId === id && method !== 'GET'),
  };
}

export async function administering(options?: WorldOptions) {
  const admin = await adminWorld(options);
  await admin.desktop.run('adminSignIn', admin.form);
  return admin;
}
