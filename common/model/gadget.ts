import type { Failure } from '../failure';
import type { AskedQuestion } from '../gadget-frame';

/** What the user sets, for a server that does not let them read their team's layout. */
export interface GadgetSettings {
  layoutFile: { name: string; xml: string } | null;
  urls: string[];
  /** Where gadgets may send proxied requests, besides the hosts that the layout names. */
  allowedHosts: string[];
}

export const NO_GADGET_SETTINGS: GadgetSettings = { layoutFile: null, urls: [], allowedHosts: [] };

export const MAX_LAYOUT_BYTES = 128 * 1024;

/** What takes the place of one of Cisco's built-in gadgets. */
export type Counterpart = 'floor' | 'queues' | 'phone' | 'channels' | 'history';

/** One entry of a layout. */
export type Place = { id: string; name: string } & (
  | { kind: 'gadget'; hidden: boolean }
  | { kind: 'built-in'; screen: Counterpart }
  | { kind: 'unsupported'; why: string }
);

export interface GadgetTab {
  id: string;
  label: string;
  columns: Place[][];
}

export interface GadgetLayout {
  source: 'team' | 'settings';
  /** Above every tab. */
  page: Place[];
  tabs: GadgetTab[];
  /** Why a layout that should have been used was not. */
  problem: Failure | null;
}

/** An `alert`, `confirm` or `prompt` whose answer the gadget is waiting for. */
export type GadgetQuestion = AskedQuestion & { id: number };

export interface GadgetView {
  title: string;
  /** Null until its XML is read, and once it has failed or been stopped. New at each reload. */
  frameUrl: string | null;
  height: number;
  status: 'loading' | 'slow' | 'running' | 'hung' | 'stopped' | 'failed';
  /** Says more about the status. */
  note: string;
  /** The gadget's own word for Reload, when it is slow. */
  retryLabel: string;
  /** Its script has thrown since it was loaded. */
  hasThrown: boolean;
  /** The container's dialog is open in it. */
  hasDialog: boolean;
  question: GadgetQuestion | null;
}

export interface GadgetBoard {
  layout: GadgetLayout;
  views: Record<string, GadgetView>;
  maximisedId: string | null;
  /** The last tab that a gadget asked to have shown. `count` tells one request from the next. */
  raised: { tabId: string; count: number } | null;
}

export interface GadgetLogLine {
  at: number;
  text: string;
}

export function placesIn({ page, tabs }: GadgetLayout): Place[] {
  return [...page, ...tabs.flatMap(({ columns }) => columns.flat())];
}
