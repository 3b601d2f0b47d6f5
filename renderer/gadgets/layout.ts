import { placesIn, type GadgetBoard, type GadgetLayout, type Place } from '@common/model/gadget';

/** A layout of nothing but Cisco's built-in gadgets is what our own screens already are. */
export function hasGadgets(board: GadgetBoard | null): boolean {
  if (!board) return false;
  return (
    board.layout.problem !== null || placesIn(board.layout).some(({ kind }) => kind !== 'built-in')
  );
}

/** A hidden gadget is shown only when it is in trouble. */
export function isInSight(place: Place, { views }: GadgetBoard): boolean {
  if (place.kind !== 'gadget' || !place.hidden) return true;
  return !['loading', 'running'].includes(views[place.id]?.status ?? 'loading');
}

export function firstTabId({ tabs }: GadgetLayout): string | undefined {
  const withGadget = tabs.find(({ columns }) =>
    columns.flat().some(({ kind }) => kind === 'gadget'),
  );
  return (withGadget ?? tabs[0])?.id;
}
