import { placesIn, type GadgetBoard, type GadgetLayout, type Place } from '@common/model/gadget';

/** A layout of nothing but Cisco's built-in gadgets is what our own screens already are. */
export function hasGadgets(board: GadgetBoard | null): boolean {
  if (!board) return false;
  return (
    board.layout.problem !== null || placesIn(board.layout).some(({ kind }) => kind !== 'built-in')
  );
}

/** A hidden gadget is shown only when it is in trouble, or has a dialog to be answered. */
export function isInSight(place: Place, { views }: GadgetBoard): boolean {
  if (place.kind !== 'gadget' || !place.hidden) return true;
  const { status = 'loading', hasDialog = false } = views[place.id] ?? {};
  return hasDialog || !['loading', 'running'].includes(status);
}

export function firstTabId({ tabs }: GadgetLayout): string | undefined {
  const withGadget = tabs.find(({ columns }) =>
    columns.flat().some(({ kind }) => kind === 'gadget'),
  );
  return (withGadget ?? tabs[0])?.id;
}
