import type { Saved } from '@common/admin/answers';
import { catalogueFor, isOffered } from '@common/admin/catalogue';
import { describeProblem, problemsIn } from '@common/admin/checks';
import { blankValues, isInput } from '@common/admin/resource';
import type {
  Collection,
  Item,
  Kind,
  Resource,
  Site,
  Target,
  Values,
} from '@common/admin/resource';
import type { CommandInput } from '@common/commands';
import { FailureError } from '@common/failure';
import { Element } from '@xmpp/xml';
import { ELEMENTS, itemPath, listPath, singlePath } from '../../finesse/admin/addresses';
import type { AdminRest } from '../../finesse/admin/admin-rest';
import { idOf, readValues, writeValues } from '../../finesse/admin/document';
import { Objection } from '../../finesse/admin/refusals';
import { idInUri } from '../../finesse/uris';
import { children } from '../../xml/read';
import { contested, rebased } from './meanwhile';
import { readTeam, writeTeam } from './teams';

/** Lists, reads, checks and writes every kind of configuration, from its description. */
export class Resources {
  #lastSave: Promise<unknown> = Promise.resolve();

  constructor(
    readonly rest: AdminRest,
    readonly site: Site,
  ) {}

  describe(kind: Kind): Resource {
    if (isOffered(kind, this.site)) return catalogueFor(this.site)[kind];
    throw new FailureError('refused', 'Only Contact Center Enterprise has these settings.');
  }

  async list(collection: Collection): Promise<Item[]> {
    const { fields, shape } = this.describe(collection.kind);
    if (shape === 'single') throw new FailureError('invalid-input', 'There is only one of these.');
    const name = ELEMENTS[collection.kind];
    const root = await this.rest.read(listPath(collection), `${name}s`);
    return children(root, name.toLowerCase()).map((element) => ({
      id: idOf(element),
      values: readValues(element, fields),
    }));
  }

  async read(target: Target): Promise<Item> {
    const { id = '', kind } = target;
    if (kind === 'teams') return readTeam(this, id);
    return { id, values: readValues(await this.document(target), this.describe(kind).fields) };
  }

  /** The item as the server has it now. */
  document(target: Target): Promise<Element> {
    return this.rest.read(this.#pathOf(target), ELEMENTS[target.kind]);
  }

  /** The item with these changes made, unchecked and unsent. */
  async draft(target: Target, changes: Values, seen: Values = {}): Promise<Draft> {
    const resource = this.describe(target.kind);
    const { fields, shape } = resource;
    const isNew = shape === 'list' && !target.id;
    const root = isNew ? new Element(ELEMENTS[target.kind]) : await this.document(target);
    const stored = isNew ? null : readValues(root, fields);
    const values = merged(resource, stored, changes, seen);
    return { stored, values, root: writeValues(root, fields, values, stored) };
  }

  /** A save reads the item and writes all of it back, so two at once would undo one another. */
  save(target: Target, edit: Edit): Promise<Saved> {
    const saved = this.#lastSave.then(() =>
      target.kind === 'teams' ? this.#saveTeam(target, edit) : this.#saveItem(target, edit),
    );
    this.#lastSave = saved.catch(() => undefined);
    return saved;
  }

  /** Unchecked and in one request, for a contact whose values have been checked already. */
  async overwrite(target: Target, values: Values): Promise<void> {
    const root = new Element(ELEMENTS[target.kind]);
    writeValues(root, this.describe(target.kind).fields, values, null);
    await this.rest.write('PUT', this.#pathOf(target), root.toString());
  }

  async delete(target: Target): Promise<void> {
    const { shape, whyPermanent } = this.describe(target.kind);
    if (shape !== 'list') throw new FailureError('refused', 'This cannot be deleted.');
    const obstacle = whyPermanent?.((await this.read(target)).values);
    if (obstacle) throw new FailureError('refused', obstacle);
    await this.rest.write('DELETE', this.#pathOf(target));
  }

  async #saveTeam({ id = '', kind }: Target, edit: Edit): Promise<Saved> {
    const resource = this.describe(kind);
    const stored = (await readTeam(this, id)).values;
    const values = merged(resource, stored, edit.changes, edit.seen);
    check(resource, values, stored, []);
    const conflict = conflictIn(resource, edit, stored);
    if (conflict) return conflict;
    await writeTeam(this.rest, id, values, stored);
    return { outcome: 'stored', id };
  }

  async #saveItem(target: Target, edit: Edit): Promise<Saved> {
    const { id = '', kind } = target;
    const resource = this.describe(kind);
    const all = resource.shape === 'list' ? await this.list(target) : [];
    const others = all.filter((item) => item.id !== id);
    // After the list, which may be long, so that what is written back is as fresh as can be.
    const { root, values, stored } = await this.draft(target, edit.changes, edit.seen);
    check(resource, values, stored, others);
    if (!stored) return { outcome: 'stored', id: await this.#create(target, root, others) };
    const conflict = conflictIn(resource, edit, stored);
    if (conflict) return conflict;
    try {
      const query = edit.override && kind === 'database' ? '?override=true' : '';
      await this.rest.write('PUT', this.#pathOf(target) + query, root.toString());
      return { outcome: 'stored', id };
    } catch (error) {
      if (error instanceof Objection) return { outcome: 'objected', failure: error.failure };
      throw error;
    }
  }

  async #create(target: Target, root: Element, others: Item[]): Promise<string> {
    const { location } = (await this.rest.write('POST', itemPath(target), root.toString())).headers;
    if (location) return idInUri(location);
    // Only workflows are known to answer with a Location.
    const known = new Set(others.map(({ id }) => id));
    const now = await this.list(target).catch(() => []);
    return now.find(({ id }) => !known.has(id))?.id ?? '';
  }

  #pathOf(target: Target): string {
    if (this.describe(target.kind).shape === 'single') return singlePath(target.kind);
    if (!target.id) throw new FailureError('invalid-input', 'Say which one is meant.');
    return itemPath(target);
  }
}

type Edit = Pick<CommandInput<'adminSave'>, 'changes' | 'seen' | 'override'>;

interface Draft {
  root: Element;
  values: Values;
  stored: Values | null;
}

function merged(
  { fields }: Resource,
  stored: Values | null,
  changes: Values,
  seen: Values = {},
): Values {
  for (const [key, value] of Object.entries(changes)) {
    const field = fields.find((each) => each.key === key);
    if (!field || field.type === 'hidden' || isInput(field) !== (typeof value === 'string')) {
      throw new FailureError('invalid-input', `The ${key} cannot be set to that.`);
    }
  }
  const base = stored ?? blankValues(fields);
  return { ...base, ...rebased(fields, changes, seen, base) };
}

function conflictIn({ fields }: Resource, edit: Edit, stored: Values): Saved | null {
  const field = contested(fields, edit.changes, edit.seen ?? {}, stored);
  if (!field || edit.override) return null;
  const message = `“${field.label}” has changed on Finesse since you began, so nothing was saved. Discard your changes to see it.`;
  return { outcome: 'overtaken', failure: new FailureError('refused', message).failure };
}

function check(resource: Resource, values: Values, stored: Values | null, others: Item[]): void {
  const [problem] = problemsIn(resource, values, { stored, others });
  if (problem) throw new FailureError('invalid-input', describeProblem(problem));
}
