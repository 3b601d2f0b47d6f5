import type { Saved } from '@common/admin/answers';
import { catalogueFor, isOffered } from '@common/admin/catalogue';
import { describeProblem, problemsIn } from '@common/admin/checks';
import { applicable, blankValues, isInput, textOf } from '@common/admin/resource';
import type {
  Collection,
  Item,
  Kind,
  Resource,
  Site,
  Target,
  Values,
} from '@common/admin/resource';
import { FailureError } from '@common/failure';
import { Element } from '@xmpp/xml';
import { ELEMENTS, itemPath, listPath, singlePath } from '../../finesse/admin/addresses';
import type { AdminRest } from '../../finesse/admin/admin-rest';
import { idOf, readValues, writeValues } from '../../finesse/admin/document';
import { Objection } from '../../finesse/admin/refusals';
import { idInUri } from '../../finesse/uris';
import { children } from '../../xml/read';
import { checkLayoutXml } from './layout-xml';
import { readTeam, writeTeam } from './teams';

/** Lists, reads, checks and writes every kind of configuration, from its description. */
export class Resources {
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
  async draft(target: Target, changes: Values): Promise<Draft> {
    const resource = this.describe(target.kind);
    const { fields, shape } = resource;
    const isNew = shape === 'list' && !target.id;
    const root = isNew ? new Element(ELEMENTS[target.kind]) : await this.document(target);
    const stored = isNew ? null : readValues(root, fields);
    const values = merged(resource, stored, changes);
    return { stored, values, root: writeValues(root, fields, values, stored) };
  }

  async save(target: Target, changes: Values, override = false): Promise<Saved> {
    const { id = '', kind } = target;
    const resource = this.describe(kind);
    if (kind === 'teams') {
      const stored = (await readTeam(this, id)).values;
      const values = merged(resource, stored, changes);
      check(resource, values, stored, []);
      await writeTeam(this.rest, id, values, stored);
      return { outcome: 'stored', id };
    }

    const { root, values, stored } = await this.draft(target, changes);
    const all = resource.shape === 'list' ? await this.list(target) : [];
    const others = all.filter((item) => item.id !== id);
    check(resource, values, stored, others);
    if (!stored) return { outcome: 'stored', id: await this.#create(target, root, others) };
    try {
      const path = this.#pathOf(target) + (override ? '?override=true' : '');
      await this.rest.write('PUT', path, root.toString());
      return { outcome: 'stored', id };
    } catch (error) {
      if (error instanceof Objection) return { outcome: 'objected', failure: error.failure };
      throw error;
    }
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

interface Draft {
  root: Element;
  values: Values;
  stored: Values | null;
}

function merged({ fields }: Resource, stored: Values | null, changes: Values): Values {
  for (const [key, value] of Object.entries(changes)) {
    const field = fields.find((each) => each.key === key);
    if (!field || field.type === 'hidden' || isInput(field) !== (typeof value === 'string')) {
      throw new FailureError('invalid-input', `The ${key} cannot be set to that.`);
    }
  }
  return { ...(stored ?? blankValues(fields)), ...changes };
}

function check(resource: Resource, values: Values, stored: Values | null, others: Item[]): void {
  const [problem] = problemsIn(resource, values, { stored, others });
  if (problem) throw new FailureError('invalid-input', describeProblem(problem));
  for (const { type, key } of applicable(resource.fields, values)) {
    if (type === 'xml' && values[key] !== stored?.[key]) checkLayoutXml(textOf(values, key));
  }
}
