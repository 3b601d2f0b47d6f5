import { FailureError, toFailure, type Failure } from '@common/failure';
import { isSupervisor } from '@common/model/agent';
import type { GadgetLayout, GadgetSettings } from '@common/model/gadget';
import type { Link } from '../../connection/link';
import { parseXml } from '../../xml/parse';
import { child } from '../../xml/read';
import type { Demo } from '../demo';
import { Plan } from './read-layout';

type Reader = Pick<Link, 'user'> & { rest: Pick<Link['rest'], 'relay'> };

export type ChosenLayout = Pick<GadgetLayout, 'source' | 'problem'> & { plan: Plan };

/** The team's layout where the user can read it, and else what the settings give. */
export async function chooseLayout(
  link: Reader,
  { layoutFile, urls }: GadgetSettings,
  /** In the demo, it stands in for the file that an administrator would hand out. */
  demo?: Pick<Demo, 'layoutOf'>,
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
    async () => layoutFile?.xml ?? demo?.layoutOf(link.user.teamId),
  );
  return { source: 'settings', plan: (own ?? new Plan()).addUrls(urls), problem };
}

/** Undefined where the server has none for this user. No release is known to serve one. */
async function teamLayout({ user, rest }: Reader): Promise<string | undefined> {
  const path = `/finesse/api/TeamResource/${encodeURIComponent(user.teamId)}/LayoutConfig`;
  const { status, body } = await rest.relay({ method: 'GET', path, headers: {} });
  if (status >= 500) throw new FailureError('bad-reply', `HTTP ${status}`);
  const hasLayout = status === 200 && body && child(parseXml(body), 'layoutxml')?.children.length;
  return hasLayout ? body : undefined;
}
