import { isDeepStrictEqual } from 'node:util';
import type { Saved } from '@common/admin/answers';
import { catalogueFor, isOffered } from '@common/admin/catalogue';
import { describeProblem, problemsIn } from '@common/admin/checks';
import { blankValues, isInput, keyOf } from '@common/admin/resource';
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
import { FailureError, isFailure } from '@common/failure';
import { Element } from '@xmpp/xml';
import { ELEMENTS, itemPath, listPath, singlePath } from '../../finesse/admin/addresses';
import type { AdminRest } from '../../finesse/admin/admin-rest';
import { idOf, readValues, saysTheSame, writeValues } from '../../finesse/admin/document';
import { Objection } from '../../finesse/admin/refusals';
import { children } from '../../xml/read';
import { create, earlierCreate } from './creation';
import { erasuresBy } from './erasure';
import type { KeptWork } from './kept-work';
import { contested, rebased, withoutStalePicks } from './meanwhile';
import { byName } from './order';
import { SAFE_TO_SAVE_AGAIN, type Outcomes } from './outcome';
import { readTeam, writeTeam } from './teams';

/** Lists, reads, checks and writes every kind of configuration, from its description. */
export class Resources {
  #lastSave: Promise<unknown> = Promise.resolve();

  constructor(
    readonly rest: AdminRest,
    readonly site: Site,
    readonly outcomes: Outcomes,
    readonly kept: KeptWork,
  ) {}

  /** Resolves once no save is under way. */
  get idle(): Promise<unknown> {
    return this.#lastSave;
  }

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

  async sorted(collection: Collection): Promise<Item[]> {
    return byName(this.describe(collection.kind), await this.list(collection));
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
    const saved = this.#lastSave.then(() => this.#save(target, edit));
    this.#lastSave = saved.catch(() => undefined);
    return saved;
  }

  /** Unchecked and without reading it first, for a contact whose values have been checked already. */
  async overwrite(target: Target, values: Values): Promise<void> {
    const root = new Element(ELEMENTS[target.kind]);
    const { fields } = this.describe(target.kind);
    writeValues(root, fields, values, null);
    await this.outcomes.make(
      () => this.rest.write('PUT', this.#pathOf(target), root.toString()),
      async () => saysTheSame(await this.document(target), root, fields),
      'It is safe to try again.',
    );
  }

  async delete(target: Target): Promise<void> {
    const { shape, whyPermanent } = this.describe(target.kind);
    if (shape !== 'list') throw new FailureError('refused', 'This cannot be deleted.');
    const { unansweredDeletes } = this.kept;
    const isGone = async (): Promise<boolean> =>
      !(await this.list(target)).some(({ id }) => id === target.id);
    if (!unansweredDeletes.has(keyOf(target)) || !(await isGone())) {
      const obstacle = whyPermanent?.((await this.read(target)).values);
      if (obstacle) throw new FailureError('refused', obstacle);
      const send = (): Promise<unknown> => this.rest.write('DELETE', this.#pathOf(target));
      await this.outcomes
        .make(send, isGone, 'It is safe to delete it again.')
        .catch((error: unknown) => {
          if (isFailure(error, 'unknown-outcome')) unansweredDeletes.add(keyOf(target));
          throw error;
        });
    }
    unansweredDeletes.delete(keyOf(target));
    this.kept.dropDraft(target);
  }

  async #save(target: Target, typed: Edit): Promise<Saved> {
    const { fields } = this.describe(target.kind);
    const { changes, note } = await withoutStalePicks(
      this,
      fields,
      typed.changes,
      typed.seen ?? {},
    );
    const edit = { ...typed, changes };
    const saved = await (target.kind === 'teams'
      ? this.#saveTeam(target, edit)
      : this.#saveItem(target, edit));
    if (saved.outcome !== 'stored') return saved;
    this.kept.dropSaved(target, typed.changes, saved.id);
    return note ? { ...saved, note } : saved;
  }

  async #saveTeam(target: Target, edit: Edit): Promise<Saved> {
    const { id = '', kind } = target;
    const resource = this.describe(kind);
    const stored = (await readTeam(this, id)).values;
    const values = merged(resource, stored, edit.changes, edit.seen);
    check(resource, values, stored, []);
    const question = await this.#questionAbout(target, edit, values, stored);
    if (question) return question;
    await writeTeam(this, id, values, stored);
    return { outcome: 'stored', id };
  }

  async #saveItem(target: Target, edit: Edit): Promise<Saved> {
    const { id = '', kind } = target;
    const resource = this.describe(kind);
    const all = resource.shape === 'list' ? await this.list(target) : [];
    const others = all.filter((item) => item.id !== id);
    // After the list, which may be long, so that what is written back is as fresh as can be.
    const { root, values, stored } = await this.draft(target, edit.changes, edit.seen);
    if (!stored) {
      const earlier = edit.override ? null : earlierCreate(this, target, root, others);
      if (earlier) return earlier;
    }
    check(resource, values, stored, others);
    if (!stored) return { outcome: 'stored', id: await create(this, target, root, others) };
    const question = await this.#questionAbout(target, edit, values, stored);
    if (question) return question;

    const query = edit.override && kind === 'database' ? '?override=true' : '';
    const send = (): Promise<unknown> =>
      this.rest.write('PUT', this.#pathOf(target) + query, root.toString());
    const isThere = async (): Promise<boolean> => {
      const held = await this.document(target);
      // A change of password alone leaves nothing to see.
      const hasChanged = !isDeepStrictEqual(readValues(held, resource.fields), stored);
      return hasChanged && saysTheSame(held, root, resource.fields);
    };
    try {
      await this.outcomes.make(send, isThere, SAFE_TO_SAVE_AGAIN);
      return { outcome: 'stored', id };
    } catch (error) {
      if (error instanceof Objection) return { outcome: 'objected', failure: error.failure };
      throw error;
    }
  }

  /** What the user must agree to before a stored item is changed. */
  async #questionAbout(
    target: Target,
    edit: Edit,
    values: Values,
    stored: Values,
  ): Promise<Saved | null> {
    const conflict = conflictIn(this.describe(target.kind), edit, stored);
    if (conflict || edit.erase) return conflict;
    const erasures = await erasuresBy(this, target, values, stored);
    return erasures.length ? { outcome: 'erases', erasures } : null;
  }

  #pathOf(target: Target): string {
    if (this.describe(target.kind).shape === 'single') return singlePath(target.kind);
    if (!target.id) throw new FailureError('invalid-input', 'Say which one is meant.');
    return itemPath(target);
  }
}

type Edit = Pick<CommandInput<'adminSave'>, 'changes' | 'seen' | 'override' | 'erase'>;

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
