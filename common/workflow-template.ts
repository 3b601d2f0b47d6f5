// What an action's address and body may hold. The editor and a live call both go by this.
import { urlWithHost } from './server-address';
import { isSystemVariable } from './workflow-variables';

/** A backslash makes the next `$`, brace or backslash literal. */
const PLACEHOLDER = /\\([${}\\])|\$\{([^}]*)\}/g;
const SCHEME_AND_HOST = /^(?:https?:\/\/)?(?:\$\{[^}]*\}|[^/?#])*/i;
/** As in `https://${tenant}.example.com`, where no value can lead to another domain. */
const FIXED_DOMAIN = /^https?:\/\/.*\}[\w-]*(\.[\w-]+){2,}(:\d+)?$/i;
/** The end of an IP address, or a suffix such as `.co.uk` under which anyone can have a name. */
const NO_DOMAIN = /(\.\d+|\}[\w-]*\.(ac|co|com|edu|gov|net|org)\.[a-z]{2})(:\d+)?$/i;

export function fill(template: string, valueOf: (name: string) => string): string {
  return template.replace(
    PLACEHOLDER,
    (_, literal?: string, name = '') => literal ?? valueOf(name),
  );
}

export function namesIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].flatMap(([, , name]) => name ?? []);
}

/** The start of the address if a variable there can choose the server, and else null. */
export function variableHost(address: string): string | null {
  const [start = ''] = SCHEME_AND_HOST.exec(address) ?? [];
  const isFixed = FIXED_DOMAIN.test(start) && !NO_DOMAIN.test(start);
  return namesIn(start).length > 0 && !isFixed ? start : null;
}

export function isWebAddress(address: string): boolean {
  return /^https?:\/\/[^/\\]/i.test(address) && URL.canParse(address);
}

export function problemWithWebAddress(template: string): string | null {
  if (!/^(https?:\/\/|\$\{)/i.test(template)) {
    return 'Begin with https:// or http://, or with a variable that holds the whole address.';
  }
  const example = fill(template, () => 'x');
  const isSound =
    variableHost(template) !== null || (isWebAddress(example) && urlWithHost(example));
  return isSound ? null : 'This address has no valid host and port.';
}

export function problemWithFinessePath(template: string): string | null {
  return /^\/(?![/\\])/.test(template) ? null : 'Give a path with no host, such as /finesse/api/….';
}

export function problemWithBraces(template: string): string | null {
  const isUnclosed = template.replace(PLACEHOLDER, '').includes('${');
  return isUnclosed ? 'A variable has no closing brace. Write it as ${name}.' : null;
}

/** `{name}` and `$name` are plain text, which is seldom what was meant. */
export function doubtAboutVariables(template: string): string | null {
  const written = [...template.replace(PLACEHOLDER, '').matchAll(/\{(\w+)\}|\$(\w+)/g)];
  const name = written.map(([, braced, bare]) => braced ?? bare ?? '').find(isSystemVariable);
  return name ? `This sends the word “${name}”. For its value, write \${${name}}.` : null;
}
