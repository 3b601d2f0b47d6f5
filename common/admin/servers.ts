// Contact Center Enterprise only.
import { isHostName, isSameHost } from '../server-address';
import { textOf, type InputField, type Resource, type Site, type Values } from './resource';

function problemWithHost(name: string): string | null {
  if (!/^[a-z\d.-]*$/i.test(name)) return 'Use only letters, digits, dots and hyphens.';
  return isHostName(name) ? null : 'Enter a host name, such as host.example.com, or an IP address.';
}

function problemWithBackup(name: string, values: Values): string | null {
  return name && isSameHost(name, textOf(values, 'host'))
    ? 'The backup must be another host.'
    : null;
}

function host(key: string, label: string, rest?: Partial<InputField>): InputField {
  return { key, label, type: 'text', narrow: true, checkNew: problemWithHost, ...rest };
}

function port(key: string, label: string, rest?: Partial<InputField>): InputField {
  return { key, label, type: 'number', narrow: true, highest: 65_535, ...rest };
}

function unpaired(value: string, values: Values, otherKey: string): string | null {
  return !value && textOf(values, otherKey).trim()
    ? 'Give both the backup host and its port, or neither.'
    : null;
}

const CTI_FIELDS: InputField[] = [
  host('host', 'Host', { required: true }),
  port('port', 'Port', { required: true }),
  host('backupHost', 'Backup host', {
    check: (name, values) =>
      unpaired(name, values, 'backupPort') ?? problemWithBackup(name, values),
  }),
  port('backupPort', 'Backup port', {
    check: (number, values) => unpaired(number, values, 'backupHost'),
  }),
  {
    key: 'peripheralId',
    label: 'Peripheral ID',
    type: 'number',
    required: true,
    narrow: true,
    highest: 32_767,
  },
];

export const CTI_SERVER: Resource = {
  title: 'CTI server',
  noun: 'CTI server',
  about: 'Where Finesse reaches the contact centre’s call control.',
  shape: 'single',
  needsRestart: true,
  fields: CTI_FIELDS.map((field) => ({ ...field, at: `cti/${field.key}` })),
};

export function cluster({ primaryHosts }: Site): Resource {
  const checkNew = (name: string): string | null =>
    primaryHosts.some((primary) => isSameHost(name, primary))
      ? 'This is the primary node. The secondary must be another host.'
      : problemWithHost(name);
  return {
    title: 'Cluster',
    noun: 'cluster',
    about: 'The second Finesse node, which agents move to when the primary fails.',
    shape: 'single',
    needsRestart: true,
    fields: [
      host('host', 'Secondary node', { at: 'secondaryNode/host', required: true, checkNew }),
    ],
  };
}

export const DATABASE: Resource = {
  title: 'Database',
  noun: 'database',
  about: 'The Administration & Data Server, against which Finesse checks agents’ passwords.',
  shape: 'single',
  needsRestart: true,
  fields: [
    host('host', 'Host', { required: true }),
    host('backupHost', 'Backup host', { check: problemWithBackup }),
    port('port', 'Port', { required: true }),
    { key: 'databaseName', label: 'Database name', type: 'text', required: true, narrow: true },
    { key: 'domain', label: 'Domain', type: 'text', narrow: true },
    { key: 'username', label: 'User name', type: 'text', required: true, narrow: true },
    {
      key: 'password',
      label: 'Password',
      type: 'secret',
      required: true,
      hint: 'It is never shown, so enter it with each change.',
    },
  ],
};
