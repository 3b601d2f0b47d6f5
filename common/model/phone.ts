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
  /** The other party. */
  number: string;
  startedAt: number;
  /** Null for a missed call, or an outgoing one that did not connect. */
  answeredAt: number | null;
  endedAt: number;
}
