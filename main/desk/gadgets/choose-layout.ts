import { FailureError, toFailure, type Failure } from '@common/failure';
import { isSupervisor } from '@common/model/agent';
import type { GadgetLayout, GadgetSettings } from '@common/model/gadget';
import type { Link } from '../../connection/link';
import { parseXml } from '../../xml/parse';
import { child } from '../../xml/read';
import { Plan } from './read-layout';

/** The simulator's own layout, which stands in for a file in the demo. */
const DEMO_LAYOUT = '/3rdpartygadget/files/layout.xml';

type Reader = Pick<Link, 'user'> & { rest: Pick<Link['rest'], 'relay'> };

export type ChosenLayout = Pick<GadgetLayout, 'source' | 'problem'> & { plan: Plan };

/** The team's layout where the user can read it, and else what the settings give. */
export async function chooseLayout(
  link: Reader,
  { layoutFile, urls }: GadgetSettings,
  isDemo: boolean,
): Promise<ChosenLayout> {
  const role = isSupervisor(link.user) ? 'SUPERVISOR' : 'AGENT';
  let problem: Failure | null = null;
  const attempt = async (
    whose: string,
    read: () => Promise<string | undefined>,
  ): Promise<Plan | null> => {
    try {
      const xml = await read();
      return xml ? new Plan().addLayout(xml, role) : null;
    } catch (error) {
      const { kind, message, detail = message } = toFailure(error);
      problem ??= { kind, message: `${whose} cannot be read.`, detail };
      return null;
    }
  };

  const team = await attempt('Your team’s layout', () => teamLayout(link));
  if (team) return { source: 'team', plan: team, problem };
  const own = await attempt(
    'The layout file',
    async () => layoutFile?.xml ?? (isDemo ? get(link, DEMO_LAYOUT) : undefined),
  );
  return { source: 'settings', plan: (own ?? new Plan()).addUrls(urls), problem };
}

async function teamLayout(link: Reader): Promise<string | undefined> {
  const team = encodeURIComponent(link.user.teamId);
  const reply = await get(link, `/finesse/api/TeamResource/${team}/LayoutConfig`);
  const layout = reply ? child(parseXml(reply), 'layoutxml') : undefined;
  // It comes as escaped text, or nested.
  return layout?.getChildElements()[0]?.toString() ?? layout?.getText().trim();
}

/** Undefined where the server has no such thing for this user. No release is known to serve a layout. */
async function get(link: Reader, path: string): Promise<string | undefined> {
  const { status, body } = await link.rest.relay({ method: 'GET', path, headers: {} });
  if (status >= 500) throw new FailureError('bad-reply', `HTTP ${status}`);
  return status === 200 ? body : undefined;
}
