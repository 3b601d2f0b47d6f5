import type { User } from '@common/model/agent';

/**
 * Whether a gadget's `Authorization` is an account or token of its own. Anything else is its
 * attempt at the user's, which it does not have, and would count towards locking them out.
 */
export function isOwnAuthorization(header: string, { id, loginName }: User): boolean {
  const [, scheme = '', value = ''] = /^\s*(\w+)\s+(\S+)\s*$/.exec(header) ?? [];
  if (/^bearer$/i.test(scheme)) return value.split('.').length >= 3;
  const account = /^([^:]+):/.exec(Buffer.from(value, 'base64').toString())?.[1]?.toLowerCase();
  const isUsers = [id, loginName].some((name) => name.toLowerCase() === account);
  return /^basic$/i.test(scheme) && account !== undefined && !isUsers;
}
