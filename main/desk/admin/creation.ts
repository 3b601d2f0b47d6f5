// Creating is the one write that does harm when repeated, so a lost answer is remembered.
import type { Saved } from '@common/admin/answers';
import { keyOf, nameOf } from '@common/admin/resource';
import type { Collection, Item, Resource, Values } from '@common/admin/resource';
import { FailureError, isFailure } from '@common/failure';
import type { Element } from '@xmpp/xml';
import { itemPath } from '../../finesse/admin/addresses';
import { readValues } from '../../finesse/admin/document';
import { idInUri } from '../../finesse/uris';
import type { UnansweredCreate } from './kept-work';
import type { Resources } from './resources';

const ADVICE = 'It is safe to save again: Floorwatch looks for it first.';

/** Resolves to the new item's id. `others` is the collection as it was just before. */
export async function create(
  resources: Resources,
  collection: Collection,
  root: Element,
  others: Item[],
): Promise<string> {
  const resource = resources.describe(collection.kind);
  const { unansweredCreates } = resources.kept;
  const sent: UnansweredCreate = {
    body: root.toString(),
    values: readValues(root, resource.fields),
    knownIds: new Set(others.map(({ id }) => id)),
  };
  const look = async (): Promise<string | undefined> =>
    madeBy(sent, resource, await resources.list(collection))?.id;
  async function send(): Promise<string> {
    const { location } = (await resources.rest.write('POST', itemPath(collection), sent.body))
      .headers;
    // Only workflows are known to answer with a Location.
    return location ? idInUri(location) : ((await look().catch(() => undefined)) ?? '');
  }

  try {
    const id = await resources.outcomes.of({ send, look, advice: ADVICE });
    unansweredCreates.delete(keyOf(collection));
    return id;
  } catch (error) {
    if (isFailure(error, 'unknown-outcome')) unansweredCreates.set(keyOf(collection), sent);
    throw error;
  }
}

/** The answer to a save, if an earlier one that got no answer turns out to have made its item. */
export function earlierCreate(
  resources: Resources,
  collection: Collection,
  root: Element,
  items: Item[],
): Saved | null {
  const resource = resources.describe(collection.kind);
  const { unansweredCreates } = resources.kept;
  const sent = unansweredCreates.get(keyOf(collection));
  const made = sent && madeBy(sent, resource, items);
  if (!made) return null;
  if (sent.body === root.toString()) {
    unansweredCreates.delete(keyOf(collection));
    return { outcome: 'stored', id: made.id };
  }
  const message = `The earlier save did reach Finesse, and added “${nameOf(resource, made.values)}”. This one was not sent. To change that ${resource.noun}, open it in the list.`;
  return { outcome: 'repeated', failure: new FailureError('refused', message).failure };
}

/** Compares only what a list shows, because Finesse may list an item with fewer fields than it has. */
function madeBy(sent: UnansweredCreate, resource: Resource, items: Item[]): Item | undefined {
  const shown = (values: Values): string =>
    JSON.stringify([nameOf(resource, values), resource.summaryOf?.(values)]);
  return items.find(
    ({ id, values }) => !sent.knownIds.has(id) && shown(values) === shown(sent.values),
  );
}
