import type { User } from '@common/model/agent';

/**
 * Whether a gadget's `Authorization` is an account or token of its own. Anything else is its
 * attempt at the user's, which it does not have, and would count towards locking them out.
 */
export function isOwnAuthorization(header: string, { id, loginName }: User): boolean {
  const [, scheme = '', value = ''] = /^\s*(\w+)\s+(\S+)\s*$/.exec(header) ?? [];
  if (/^bearer$/i.test(scheme)) return value.split('.').length >= 3;
  if (!/^basic$/i.test(scheme)) return false;
  const usersNames = [id, loginName].map(bareName);
  // A browser's `btoa` writes Latin-1.
  return (['utf8', 'latin1'] as const).every((encoding) => {
    const account = /^([^:]+):/.exec(Buffer.from(value, 'base64').toString(encoding))?.[1];
    return account !== undefined && !usersNames.includes(bareName(account));
  });
}

/** Without what a server may overlook: case, spaces, a domain and leading zeros. */
function bareName(name: string): string {
  return name
    .toLowerCase()
    .replace(/^.*\\|@.*/g, '')
    .trim()
    .replace(/^0+/, '');
}
