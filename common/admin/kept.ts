// What main keeps for an administrator, so that reloading the window loses nothing.
import type { Kind, Target, Values } from './resource';

export type PageId = Exclude<Kind, 'systemVariables'> | 'diagnostics';

export interface Draft {
  target: Target;
  changes: Values;
  /** What each changed field held when the user began on it. */
  seen: Values;
}

/** Where the administrator is. */
export interface Place {
  page: PageId;
  bookId?: string;
  /** The open item's id, by collection. An empty id is a new item. */
  opened: Record<string, string>;
  sampleCall: Values;
}

export interface ImportLabel {
  bookName: string;
  fileName: string;
}

export interface Kept {
  drafts: Draft[];
  place: Place | null;
  /** An import that is under way, or whose report has not been closed. */
  lastImport: ImportLabel | null;
}
