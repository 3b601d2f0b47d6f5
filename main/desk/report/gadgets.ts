import type { User } from '@common/model/agent';
import type { GadgetSettings, Place } from '@common/model/gadget';
import type { HttpClient, HttpRequest } from '../../net/http-client';
import { decodeMarked } from '../../storage/text';
import { chooseLayout } from '../gadgets/choose-layout';
import { webUrl } from '../gadgets/destinations';
import { readSpec } from '../gadgets/read-spec';
import type { GadgetFinding, SiteReport } from './format';
import type { Survey } from './survey';

const TIMEOUT_MS = 10_000;
const LOCALE = { language: 'en', country: 'US' };

type Verdict = Omit<GadgetFinding, 'place'>;

export interface LayoutFindings {
  source: SiteReport['layout']['source'];
  /** The names are the site's own words, so they are for its terminal and not for the file. */
  gadgets: (GadgetFinding & { name: string })[];
  /** How the request for the team's layout was answered. */
  status?: number;
}

/** Judges each gadget of the layout that this user's desktop would get. It runs none. */
export async function checkLayout(
  survey: Survey,
  http: HttpClient,
  user: User,
  settings: GadgetSettings,
): Promise<LayoutFindings> {
  let status: number | undefined;
  const relay = async ({ path }: Pick<HttpRequest, 'path'>): ReturnType<Survey['get']> => {
    const reply = await survey.get(path);
    status = reply.status;
    return reply;
  };
  const { source, plan, problem } = await chooseLayout({ user, rest: { relay } }, settings);
  const placed = [
    ...plan.page.map((place, index) => ({ place, where: `page, gadget ${index + 1}` })),
    ...plan.tabs.flatMap(({ columns }, tab) =>
      columns
        .flat()
        .map((place, index) => ({ place, where: `tab ${tab + 1}, gadget ${index + 1}` })),
    ),
  ];

  const files = new GadgetFiles(http);
  const gadgets: LayoutFindings['gadgets'] = [];
  for (const { place, where } of placed) {
    const address = plan.gadgets.find(({ id }) => id === place.id)?.address ?? '';
    gadgets.push({
      name: place.name,
      place: where,
      ...(verdictOn(place) ?? (await files.judge(address))),
    });
  }
  if (source === 'team') return { source, gadgets, status };
  if (plan.addresses.length) return { source: 'file', gadgets, status };
  return { source: problem ? 'unreadable' : 'none', gadgets, status };
}

function verdictOn(place: Place): Verdict | undefined {
  if (place.kind === 'gadget') return undefined;
  return place.kind === 'unsupported'
    ? { verdict: 'would-not-run', why: place.why }
    : { verdict: 'replaced', why: `Floorwatch has its own screen for this: ${place.screen}.` };
}

/** Reads gadgets' XML from the node, without credentials, as the desktop does. */
class GadgetFiles {
  /** After a 401 or a silence, another request could get the office blocked, or only waste time. */
  #hasFailed = false;

  constructor(private readonly http: HttpClient) {}

  async judge(address: string): Promise<Verdict> {
    const url = webUrl(address, this.http.origin);
    if (!url) return { verdict: 'would-not-run', why: 'Its address is not http or https.' };
    if (url.origin !== this.http.origin.origin) {
      return { verdict: 'not-checked', why: 'It is on another server, which was not asked.' };
    }
    const request = { method: 'GET', path: url.pathname + url.search, headers: {} } as const;
    const reply = this.#hasFailed
      ? undefined
      : await this.http.send({ ...request, timeoutMs: TIMEOUT_MS }).catch(() => undefined);
    this.#hasFailed = !reply || reply.status === 401;
    if (!reply || reply.status >= 500)
      return { verdict: 'not-checked', why: 'Its file could not be had.' };
    if (reply.status !== 200) {
      return { verdict: 'would-not-run', why: `The server answered ${reply.status} for its file.` };
    }
    try {
      // The files that it refers to are not fetched, so each is taken to be empty.
      await readSpec(decodeMarked(reply.bytes), LOCALE, async () => '<messagebundle/>');
      return { verdict: 'readable', why: 'Its XML is a gadget’s. Its script was not run.' };
    } catch {
      return { verdict: 'would-not-run', why: 'Its file is not a gadget’s XML.' };
    }
  }
}
