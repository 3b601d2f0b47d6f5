import { FailureError } from '@common/failure';
import type { GadgetTab, Place } from '@common/model/gadget';
import type { Element } from '@xmpp/xml';
import { parseXml } from '../../xml/parse';
import { child, children, constant, flag, isNamed, text } from '../../xml/read';
import { placeFor } from './built-ins';
import { fromLayout } from './destinations';

/** Each gadget is a process of its own. */
const MAX_GADGETS = 32;

/** A layout for one role, with what a window is not told. */
export class Plan {
  readonly page: Place[] = [];
  readonly tabs: GadgetTab[] = [];
  readonly gadgets: { id: string; name: string; address: string; tabId: string }[] = [];
  /** Every address that the layout gives, whether or not it can be run. */
  readonly addresses: string[] = [];

  /** From a `finesseLayout` document, bare or as the API gives it. Whatever is not known here is ignored. */
  addLayout(xml: string, role: 'AGENT' | 'SUPERVISOR'): this {
    const root = layoutIn(xml);
    const layout = children(root, 'layout').find((each) => constant(each, 'role') === role);
    // Call control has to be on the page, and our call bar is on every screen.
    const page = this.#placesIn(child(layout, 'page'), '');
    this.page.push(...page.filter(({ kind }) => kind !== 'built-in'));

    for (const tab of children(child(layout, 'tabs'), 'tab')) {
      const id = this.#freeTabId(text(tab, 'id'));
      const columns = [tab, ...children(child(tab, 'columns'), 'column')]
        .map((column) => this.#placesIn(child(column, 'gadgets'), id))
        .filter((places) => places.length > 0);
      if (columns.length > 0)
        this.tabs.push({ id, label: inWords(text(tab, 'label')) || id, columns });
    }
    return this;
  }

  addUrls(urls: string[]): this {
    if (urls.length === 0) return this;
    const id = this.#freeTabId('gadgets');
    this.tabs.push({ id, label: 'My gadgets', columns: [urls.map((url) => this.#place(url, id))] });
    return this;
  }

  #placesIn(parent: Element | undefined, tabId: string): Place[] {
    return children(parent, 'gadget')
      .filter((gadget) => gadget.getText().trim() && !gadget.attrs.managedBy)
      .map((gadget) => this.#place(addressIn(gadget), tabId, gadget.attrs.hidden === 'true'));
  }

  #place(address: string, tabId: string, hidden = false): Place {
    const place = placeFor(String(this.addresses.push(address)), address, hidden);
    if (place.kind !== 'gadget') return place;
    const { id, name } = place;
    if (this.gadgets.length === MAX_GADGETS) {
      return { id, name, kind: 'unsupported', why: `At most ${MAX_GADGETS} gadgets are run.` };
    }
    this.gadgets.push({ id, name, address, tabId });
    return place;
  }

  #freeTabId(wanted: string): string {
    let id = wanted.slice(0, 100) || 'tab';
    if (this.tabs.some((tab) => tab.id === id)) id += `-${this.addresses.length}`;
    return id;
  }
}

/** The API wraps a layout in `layoutxml`, as escaped text or nested. */
function layoutIn(xml: string): Element {
  // What was copied from between those tags is still escaped.
  const root = parseXml(/^\s*&lt;/.test(xml) ? `<layoutxml>${xml}</layoutxml>` : xml);
  if (isNamed(root, 'finesselayout')) return root;
  const holder = isNamed(root, 'layoutxml') ? root : child(root, 'layoutxml');
  const inner = holder?.getChildElements()[0]?.toString() ?? holder?.getText().trim();
  if (inner) return layoutIn(inner);
  const detail = flag(root, 'usedefault')
    ? 'it says only that the team uses the default layout'
    : `its root is <${root.name.slice(0, 40)}>, and not <finesseLayout>`;
  throw new FailureError('invalid-input', 'This is not a Finesse desktop layout.', { detail });
}

/** Finesse can return an ampersand escaped once too often. */
function addressIn(gadget: Element): string {
  return fromLayout(gadget.getText().trim().replaceAll('&amp;', '&'));
}

/** A resource key such as `finesse.container.tabs.agent.manageCallLabel` ends with its own words. */
function inWords(label: string): string {
  const key = /^finesse\.container\.tabs\.\w+\.(\w+?)Label$/.exec(label)?.[1];
  if (!key) return label;
  const words = key.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
