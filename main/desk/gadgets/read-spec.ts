import { FailureError } from '@common/failure';
import type { FrameStart } from '@common/gadget-frame';
import type { Element } from '@xmpp/xml';
import { parseXml } from '../../xml/parse';
import { child, children, isNamed } from '../../xml/read';

const DEFAULT_VIEWS = ['default', 'home', ''];

/** An OpenSocial gadget's XML, in one language. */
export interface Spec extends Pick<FrameStart, 'features' | 'messages' | 'preferences'> {
  title: string;
  height: number | null;
  /** Written for the standards mode of HTML, rather than for the quirks that are the default. */
  hasDoctype: boolean;
  content: { html: string } | { href: string };
}

/** `fetchText` reads a file whose address is relative to the gadget's. */
export async function readSpec(
  xml: string,
  locale: { language: string; country: string },
  fetchText: (address: string) => Promise<string>,
): Promise<Spec> {
  const root = parseXml(xml);
  const contents = children(root, 'content');
  if (!isNamed(root, 'module') || contents.length === 0) {
    throw new FailureError('bad-reply', 'The file is not a gadget: it has no Module with Content.');
  }
  const prefs = child(root, 'moduleprefs');
  const features = [...children(prefs, 'require'), ...children(prefs, 'optional')];
  const isForDefaultView = (each: Element): boolean =>
    attribute(each, 'view')
      .split(',')
      .some((view) => DEFAULT_VIEWS.includes(view.trim()));
  const shown = contents.some(isForDefaultView)
    ? contents.filter(isForDefaultView)
    : contents.slice(0, 1);
  const link = shown.find((each) => attribute(each, 'href'));
  const href = attribute(link, 'href');
  const isPage = attribute(link, 'type') === 'url';
  const html =
    href && !isPage ? await fetchText(href) : shown.map((each) => each.getText()).join('');

  return {
    title: attribute(prefs, 'title'),
    height: Number(attribute(prefs, 'height')) || null,
    hasDoctype: /<!doctype/i.test(html) || parseFloat(attribute(root, 'specificationVersion')) >= 2,
    content: isPage ? { href } : { html },
    features: byAttribute(features, 'feature', (each) => namedTexts(each, 'param')),
    preferences: byAttribute(children(root, 'userpref'), 'name', (each) =>
      attribute(each, 'default_value'),
    ),
    messages: await readMessages(children(prefs, 'locale'), locale, fetchText),
  };
}

/** The bundle for all languages, overlaid with the language's, and then with the country's. */
async function readMessages(
  locales: Element[],
  { language, country }: { language: string; country: string },
  fetchText: (address: string) => Promise<string>,
): Promise<Record<string, string>> {
  const part = (locale: Element, name: string): string =>
    attribute(locale, name).toLowerCase() || 'all';
  const find = (wanted: string, place?: string): Element | undefined =>
    locales.find(
      (each) => part(each, 'lang') === wanted && (!place || part(each, 'country') === place),
    );
  const general = find('all');
  const own = [find(language, 'all'), find(language, country.toLowerCase()) ?? find(language)];
  const chosen = [general ?? find('en') ?? locales[0], ...own].filter((each) => each !== undefined);

  const bundles = [...new Set(chosen)].map(async (locale) => {
    const address = attribute(locale, 'messages');
    return namedTexts(address ? parseXml(await fetchText(address)) : locale, 'msg');
  });
  return Object.assign({}, ...(await Promise.all(bundles)));
}

function attribute(element: Element | undefined, name: string): string {
  return String(element?.attrs[name] ?? '').trim();
}

function byAttribute<T>(
  elements: Element[],
  key: string,
  read: (each: Element) => T,
): Record<string, T> {
  return Object.fromEntries(elements.map((each) => [attribute(each, key), read(each)]));
}

function namedTexts(parent: Element, name: string): Record<string, string> {
  return byAttribute(children(parent, name), 'name', (each) => each.getText().trim());
}
