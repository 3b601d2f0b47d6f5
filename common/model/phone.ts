export interface Contact {
  firstName: string;
  lastName: string;
  phoneNumber: string;
  description: string;
}

export interface PhoneBook {
  id: string;
  name: string;
  contacts: Contact[];
}

export interface LayoutEntry {
  displayName: string;
  /** A call variable's name, or a property of the call such as `queueName`. */
  mediaProperty: string;
  /** Null before 12.0, where a layout does not say. */
  uiEditable: boolean | null;
}

/** Which call variables to show, and under what names. */
export interface CallLayout {
  name: string;
  isDefault: boolean;
  header: LayoutEntry | null;
  columns: LayoutEntry[][];
}

/** One call, however many dialogs a transfer made of it. */
export interface RecentCall {
  id: string;
  direction: 'incoming' | 'outgoing';
  /** The other party, with no outside-line prefix. Empty or a word if the number was withheld. */
  number: string;
  /** Whether it was dialled with the prefix. Absent where there was no such choice. */
  withPrefix?: boolean;
  /** What was written after the number. It may be a PIN, so it is never stored. */
  extension?: string;
  startedAt: number;
  /** Null for a missed call, or an outgoing one that did not connect. */
  answeredAt: number | null;
  endedAt: number;
}

/** Far more than any call variable holds, so that a long paste is kept whole. */
export const MAX_DRAFT = 20_000;

/** What the user has typed into a call variable, and Finesse does not have. It is never stored. */
export interface CallDraft {
  dialogId: string;
  name: string;
  /** The variable's name in the layout. */
  label: string;
  value: string;
  /** Whom the call is with. */
  party: string;
  /** Why it cannot be saved. Null while it is waiting to be. */
  problem: string | null;
  /** The call has gone, so the text can only be copied. */
  isTooLate: boolean;
}

/** The extension that was written after a dialled number, to be sent as tones. */
export interface DialledExtension {
  dialogId: string;
  digits: string;
}
