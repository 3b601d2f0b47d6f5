// What the administration commands answer.
import type { Failure, Result } from '../failure';
import type { Contact } from '../model/phone';
import type { Site } from './resource';

export interface AdminSession extends Site {
  id: string;
  /** The primary node's origin. */
  node: string;
  /** Only the secondary answered at sign-in. */
  primaryWasDown: boolean;
}

/** What a save would wipe out, besides the values that it replaces. */
export interface Erasure {
  message: string;
  /** The text that goes, for the user to copy. */
  text?: string;
}

export type Saved =
  /** `note` says what was left out. */
  | { outcome: 'stored'; id: string; note?: string }
  /** Nothing was sent. The same save with `erase` goes ahead. */
  | { outcome: 'erases'; erasures: Erasure[] }
  /** An earlier save that got no answer did add an item, and `override` would add another. */
  | { outcome: 'repeated'; failure: Failure }
  /** Finesse's own test of the settings failed, and it would take them with `override`. */
  | { outcome: 'objected'; failure: Failure }
  /** Someone else has changed the same field, and `override` would replace their work. */
  | { outcome: 'overtaken'; failure: Failure };

/** Who loses something if an item is deleted. */
export interface Usage {
  teams: string[] | 'all';
  workflows: string[];
}

export interface PlannedAction {
  name: string;
  outcome: 'open' | 'hold' | 'pass' | 'send' | 'skip' | 'fail';
  /** The address, or the reason. */
  detail: string;
  body: string;
}

export interface Rehearsal {
  /** The trigger and then each condition, in words. */
  steps: { words: string; holds: boolean }[];
  runs: boolean;
  actions: PlannedAction[];
}

export interface BookChanges {
  added: Contact[];
  changed: { before: Contact; after: Contact }[];
  removed: Contact[];
  unchanged: number;
}

export interface ImportPreview extends BookChanges {
  previewId: string;
  /** These are left out. */
  badRows: { line: number; cause: string }[];
  /** What the file's reader assumed or left out. */
  notes: string[];
  /** Words in which Finesse's import leaves question marks. They are then put right. */
  losses: { line: number; word: string; becomes: string }[];
  /** Why the file cannot be imported at all. */
  obstacle: string | null;
  /** The file is a phone book with no contacts. */
  empties: boolean;
}

export interface ImportReport {
  backupPath: string;
  sent: number;
  /** False if Finesse's answer to the file was lost. */
  wasAccepted: boolean;
  /** The book, read back, still holds the very contacts that it held before. */
  isUntouched: boolean;
  /** Contacts that Finesse holds, or may hold, with question marks in place of letters. */
  garbled: Contact[];
  /** How the book, read back, differs from what was sent. */
  readBack: Result<BookChanges>;
}

export interface Fact {
  name: string;
  value: string;
}

export interface NodeDiagnostics {
  role: 'Primary' | 'Secondary';
  node: string;
  systemInfo: Result<{ inService: boolean; facts: Fact[] }>;
  /** Null where the node did not answer at all. */
  portal: { version: Result<Fact[]>; performance: Result<Fact[]> } | null;
}
