// Puts a node's raw names and values into words. One that is not listed here is shown as it came.
import type { Fact } from '@common/admin/answers';
import type { Element } from '@xmpp/xml';
import { find } from '../../finesse/admin/places';

type Wording = (raw: string) => string;

const MEGABYTE = 1024 * 1024;

const figure = (value: number): string => value.toLocaleString('en-GB');

function numeric(word: (value: number) => string): Wording {
  return (raw) => (/^-?\d{1,15}(\.\d+)?$/.test(raw) ? word(Number(raw)) : raw);
}

function coded(words: Record<string, string>): Wording {
  return (raw) => (Object.hasOwn(words, raw.toUpperCase()) ? words[raw.toUpperCase()] : raw) ?? raw;
}

function count(noun: string): Wording {
  return numeric((value) => `${figure(value)} ${noun}${value === 1 ? '' : 's'}`);
}

// Finesse does not document these three units, so its own figure stays in sight.
const memory = numeric(
  (bytes) => `${figure(Math.round(bytes / MEGABYTE))} MB (${figure(bytes)} bytes, unit assumed)`,
);
const duration = numeric((ms) => `${figure(ms)} ms (unit assumed)`);
const offset = numeric((minutes) => `${figure(minutes)} minutes (unit assumed)`);

function time(raw: string): string {
  return raw.replace(/^([\d-]{10})T([\d:]{8})(\.\d+)?Z$/, '$1 $2 UTC');
}

// prettier-ignore
const SYSTEM: [at: string, name: string, wording?: Wording][] = [
  ['status', 'Status', coded({ IN_SERVICE: 'In service', OUT_OF_SERVICE: 'Out of service' })],
  ['statusReason', 'Reason'],
  ['lastCTIHeartbeatStatus', 'Last CTI heartbeat', coded({ SUCCESS: 'Answered', FAILURE: 'Not answered' })],
  ['finesseMMode', 'Maintenance', coded({ IN_PROGRESS: 'In progress', COMPLETED: 'Completed', FAILED: 'Failed' })],
  ['deploymentType', 'Deployment', coded({ UCCE: 'Contact Center Enterprise', PCCE: 'Packaged Contact Center Enterprise', UCCX: 'Contact Center Express' })],
  ['license', 'Licence'],
  ['peripheralId', 'Peripheral ID'],
  ['systemAuthMode', 'Users sign in with', coded({ NON_SSO: 'A password', SSO: 'Single sign-on', HYBRID: 'A password or single sign-on' })],
  ['primaryNode/host', 'Primary node'],
  ['secondaryNode/host', 'Secondary node'],
  ['xmppDomain', 'Notification domain'],
  ['currentTimestamp', 'Server time', time],
  ['timezoneOffset', 'Time zone offset', offset],
];

// prettier-ignore
const PERFORMANCE = new Map<string, [name: string, wording: Wording]>([
  ['Tomcat/Heap Memory Utilized', ['Heap memory in use', memory]],
  ['Tomcat/Non Heap Memory Utilized', ['Other memory in use', memory]],
  ['Tomcat/Average Request Process Time', ['Average time to answer a request', duration]],
  ['Tomcat/Longest Request Process Time', ['Longest time to answer a request', duration]],
  ['Tomcat/Thread Count', ['Web server threads now', count('thread')]],
  ['Tomcat/Peak Thread Count', ['Web server threads at peak', count('thread')]],
  ['CTI Statistics/Incoming Responses Queue', ['Incoming CTI responses waiting', count('response')]],
  ['CTI Statistics/Outgoing Responses Queue', ['Outgoing CTI responses waiting', count('response')]],
  ['CTI Statistics/Decoding Responses Queue', ['CTI responses waiting to be decoded', count('response')]],
  ['CTI Statistics/Events In Queue', ['CTI events waiting', count('event')]],
  ['Active Totals/Logged In Agents', ['Signed in now', count('agent')]],
  ['Active Totals/Current Calls', ['Calls in progress', count('call')]],
  ['Running Totals/Calls Received or Initiated', ['Received or made so far', count('call')]],
  ['Running Totals/Calls Failed', ['Failed so far', count('call')]],
  ['Average System Load', ['Average system load', numeric((load) => `${figure(load)} (no unit given)`)]],
]);

export function systemFacts(root: Element): Fact[] {
  return SYSTEM.flatMap(([at, name, wording = String]) => {
    const raw = find(root, at)?.getText().trim();
    return raw ? [{ name, value: wording(raw) }] : [];
  });
}

export function performanceFact({ name, value }: Fact): Fact {
  const [words, wording] = PERFORMANCE.get(name) ?? [name.replace('/', ': '), numeric(figure)];
  return { name: words, value: wording(value) };
}
