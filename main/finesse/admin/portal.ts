// The Diagnostic Portal. Its namespace and wrappers are not documented, so neither is relied on.
import type { Fact } from '@common/admin/answers';
import type { Element } from '@xmpp/xml';
import type { AdminRest } from './admin-rest';
import { badXml } from '../../xml/parse';

const BASE = '/finesse-dp/rest/DiagnosticPortal';

async function ask(rest: AdminRest, call: string, wanted: string): Promise<Element[]> {
  const reply = await rest.read(`${BASE}/${call}`, `${call}Reply`);
  const found = reply.getChildrenByFilter(
    (node) => typeof node !== 'string' && node.getName() === wanted,
    true,
  );
  if (!found.length) throw badXml(`it has no ${wanted}, and return code ${reply.attrs.ReturnCode}`);
  return found;
}

export async function getPerformance(rest: AdminRest): Promise<Fact[]> {
  const properties = await ask(rest, 'GetPerformanceInformation', 'Property');
  return properties.map(({ attrs }) => ({ name: attrs.Name ?? '', value: attrs.Value ?? '' }));
}

export async function getProductVersion(rest: AdminRest): Promise<Fact[]> {
  return (await ask(rest, 'GetProductVersion', 'ProductVersion')).map(({ attrs }) => ({
    name: attrs.Name ?? 'Version',
    value: attrs.VersionString ?? [attrs.Major, attrs.Minor, attrs.Maintenance].join('.'),
  }));
}
