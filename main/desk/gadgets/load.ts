import { FailureError } from '@common/failure';
import type { FrameStart } from '@common/gadget-frame';
import type { HttpReply } from '../../net/http-client';
import { decodeMarked } from '../../storage/text';
import { requireUrl } from './destinations';
import { gadgetPage, substitute } from './page';
import type { Locale } from './preferences';
import { readSpec } from './read-spec';
import { PAGE_MARK, upstream } from './site';

export interface LoadOptions extends Pick<FrameStart, 'gadgetId' | 'tabId' | 'preferences'> {
  origin: URL;
  address: URL;
  locale: Locale;
  get(url: URL): Promise<HttpReply>;
}

export interface Loaded {
  frameUrl: string;
  /** Made for each request, since a window that reloads needs what has been stored since. */
  page(stored: FrameStart['stored']): string;
  title: string;
  height: number | null;
  /** How long it may take to say that it has loaded. */
  patienceSeconds: number;
}

const PATIENCE_SECONDS = 10;
const NOTHING_STORED = { local: [], session: [], preferences: [] };

/** From a gadget's address to the page for its frame. */
export async function loadGadget(options: LoadOptions): Promise<Loaded> {
  const { origin, address, gadgetId, tabId } = options;
  // The frame has the path of the XML, so that relative addresses mean what they did.
  const frameUrl = new URL(origin.origin + address.pathname);
  const fetchText = async (url: URL): Promise<string> => {
    const { status, bytes } = await options.get(url);
    if (status === 200) return decodeMarked(bytes);
    throw new FailureError('not-found', `The server answered ${status} for ${url.pathname}.`);
  };
  const spec = await readSpec(await fetchText(address), options.locale, (relative) =>
    fetchText(upstream(requireUrl(relative, frameUrl), options)),
  );

  const fromAddress = [...address.searchParams]
    .filter(([name]) => name.startsWith('up_'))
    .map(([name, value]) => [name.slice('up_'.length), value]);
  const { messages, features } = spec;
  const startWith = (stored: FrameStart['stored']): FrameStart => {
    const chosen = Object.fromEntries([...fromAddress, ...stored.preferences]);
    const preferences = { ...spec.preferences, ...chosen, ...options.preferences };
    return { gadgetId, tabId, preferences, messages, features, stored };
  };

  const { language: lang, country } = options.locale;
  const query = new URLSearchParams({ mid: gadgetId, lang, country, url: address.href });
  query.set(...PAGE_MARK);
  for (const [name, value] of Object.entries(options.preferences)) {
    if (name !== 'authorization') query.set(`up_${name}`, value);
  }
  // Gadgets read these with decodeURIComponent, to which a plus is no space.
  frameUrl.search = query.toString().replaceAll('+', '%20');
  return {
    frameUrl: frameUrl.href,
    page: (stored) => gadgetPage(spec, startWith(stored)),
    title: substitute(spec.title, startWith(NOTHING_STORED)).slice(0, 200),
    height: spec.height,
    patienceSeconds:
      Number(spec.features.loadingindicator?.['loading-timeout']) || PATIENCE_SECONDS,
  };
}
