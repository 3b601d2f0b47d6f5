// A team is one form here, and six documents on the server.
import { isSame, rowsOf } from '@common/admin/resource';
import type { Item, Kind, Row, Values } from '@common/admin/resource';
import { ASSIGNMENTS, TEAM_LAYOUT } from '@common/admin/teams';
import { FailureError, toFailure } from '@common/failure';
import { Element } from '@xmpp/xml';
import { assignmentPath, ELEMENTS, teamLayoutPath } from '../../finesse/admin/addresses';
import type { AdminRest } from '../../finesse/admin/admin-rest';
import { idOf, readValues, saysTheSame, writeValues } from '../../finesse/admin/document';
import { children } from '../../xml/read';
import { SAFE_TO_SAVE_AGAIN } from './outcome';
import type { Resources } from './resources';

/** Without what every team has, which a server may list but will not take back. */
export async function readAssigned(from: Resources, teamId: string, kind: Kind): Promise<Row[]> {
  const { fields, isGlobal } = from.describe(kind);
  const root = await from.rest.read(assignmentPath(teamId, kind), `${ELEMENTS[kind]}s`);
  return children(root, ELEMENTS[kind].toLowerCase())
    .filter((element) => !isGlobal?.(readValues(element, fields)))
    .map((element) => ({ id: idOf(element) }));
}

function layoutOf(rest: AdminRest, teamId: string): Promise<Element> {
  return rest.read(teamLayoutPath(teamId), 'TeamLayoutConfig');
}

export async function readTeam(from: Resources, id: string): Promise<Item> {
  const team = (await from.list({ kind: 'teams' })).find((each) => each.id === id);
  if (!team) throw new FailureError('not-found', 'Finesse does not list this team.');
  const values = { ...team.values, ...readValues(await layoutOf(from.rest, id), TEAM_LAYOUT) };
  // A team's own layout starts as a copy of the default.
  values.layoutxml ||= (await from.read({ kind: 'desktopLayout' })).values.layoutxml ?? '';
  for (const { key, from: kind } of ASSIGNMENTS) values[key] = await readAssigned(from, id, kind);
  return { id, values };
}

/** Sends only the parts that differ, so saving again after a refusal does just what is left. */
export async function writeTeam(
  to: Resources,
  id: string,
  values: Values,
  stored: Values,
): Promise<void> {
  const { rest, outcomes } = to;
  const differs = ({ key }: { key: string }): boolean => !isSame(values[key], stored[key]);
  const saved: string[] = [];
  async function put(
    part: string,
    path: string,
    root: Element,
    isThere: () => Promise<boolean>,
  ): Promise<void> {
    const send = (): Promise<unknown> => rest.write('PUT', path, root.toString());
    await outcomes.make(send, isThere, SAFE_TO_SAVE_AGAIN).catch((error: unknown) => {
      const { kind, message, detail } = toFailure(error);
      const progress = saved.length ? ` Already saved: ${saved.join(', ')}.` : '';
      throw new FailureError(kind, `${part}: ${message}${progress}`, { detail });
    });
    saved.push(part);
  }

  // First, as the likeliest to be refused.
  if (TEAM_LAYOUT.some(differs)) {
    const root = await layoutOf(rest, id);
    writeValues(root, TEAM_LAYOUT, values, readValues(root, TEAM_LAYOUT));
    await put('Desktop layout', teamLayoutPath(id), root, async () =>
      saysTheSame(await layoutOf(rest, id), root, TEAM_LAYOUT),
    );
  }
  for (const field of ASSIGNMENTS.filter(differs)) {
    const name = ELEMENTS[field.from];
    const root = writeValues(new Element(`${name}s`), [{ ...field, at: name }], values, null);
    const ids = (rows: Row[]): string[] => rows.map((row) => row.id ?? '');
    const inOrder = (rows: Row[]): string => String(field.ordered ? ids(rows) : ids(rows).sort());
    await put(
      field.label,
      assignmentPath(id, field.from),
      root,
      async () =>
        inOrder(await readAssigned(to, id, field.from)) === inOrder(rowsOf(values, field.key)),
    );
  }
}
