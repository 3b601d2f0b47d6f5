import type { Servers } from '../configuration/model';
import { ApiError, invalidInput, notImplemented } from '../rest/api-error';
import { bodyOf, oneOf, type AdminRoute, type NodeRequest } from '../rest/route';
import { API } from '../wire/uris';
import type { Fields } from '../wire/xml';
import { Form } from '../rest/form';
import { DONE } from './resource';

const HIGHEST_PORT = 65_535;
const HIGHEST_PERIPHERAL_ID = 32_767;

export const serverRoutes: AdminRoute[] = [
  ...settingRoutes('SystemConfig', ({ cti }) => ({ cti }), ctiIn),
  ...settingRoutes(
    'ClusterConfig',
    ({ secondaryHost }) => ({ secondaryNode: { host: secondaryHost } }),
    secondaryIn,
  ),
  ...settingRoutes('EnterpriseDatabaseConfig', databaseFields, databaseIn),
];

function settingRoutes(
  name: string,
  write: (servers: Servers, request: NodeRequest) => Fields,
  read: (form: Form, request: NodeRequest) => Partial<Servers>,
): AdminRoute[] {
  const path = `/${name}`;
  const serversOf = ({ centre }: NodeRequest): Servers => {
    if (centre.isCcx) throw notImplemented(name);
    return centre.configuration.servers;
  };
  return [
    {
      method: 'GET',
      path,
      read: (request) => ({ [name]: { uri: API + path, ...write(serversOf(request), request) } }),
    },
    {
      method: 'PUT',
      path,
      serve(request) {
        Object.assign(serversOf(request), read(new Form(bodyOf(request, name)), request));
        return DONE;
      },
    },
  ];
}

function ctiIn(body: Form): Partial<Servers> {
  const form = body.requiredChild('cti');
  const host = hostIn(form, 'host');
  const hasBackup = form.optional('backupHost') || form.optional('backupPort');
  const backupHost = hasBackup && hostIn(form, 'backupHost');
  if (backupHost === host) throw invalidInput('backupHost', 'is the same as host');
  return {
    cti: {
      host,
      port: form.number('port', HIGHEST_PORT),
      backupHost,
      backupPort: hasBackup && form.number('backupPort', HIGHEST_PORT),
      peripheralId: form.number('peripheralId', HIGHEST_PERIPHERAL_ID),
    },
  };
}

function secondaryIn(body: Form, { deployment }: NodeRequest): Partial<Servers> {
  const secondaryHost = hostIn(body.requiredChild('secondaryNode'), 'host');
  if (deployment.quirks.replicationBlocksClusterConfig) {
    throw invalidInput('host', 'cannot change while the database is replicating');
  }
  return { secondaryHost };
}

function databaseFields({ database }: Servers, { deployment }: NodeRequest): Fields {
  return { ...database, ...(deployment.quirks.hideDatabasePassword && { password: undefined }) };
}

function databaseIn(form: Form, { query }: NodeRequest): Partial<Servers> {
  const override = oneOf(['true', 'false'], 'override', query.get('override') ?? 'false');
  const database = {
    host: hostIn(form, 'host'),
    backupHost: form.optional('backupHost') && hostIn(form, 'backupHost'),
    port: form.number('port', HIGHEST_PORT),
    databaseName: form.required('databaseName'),
    domain: form.optional('domain'),
    username: form.required('username'),
    password: form.required('password'),
  };
  // The connection test goes by the name alone. Nothing is contacted.
  const unreachable = [database.host, database.backupHost].find((host) =>
    host.endsWith('.invalid'),
  );
  if (unreachable && override === 'false') {
    const message = 'The connection to the enterprise database failed';
    throw new ApiError(400, 'Invalid Input', message, unreachable, { override: true });
  }
  return { database };
}

function hostIn(form: Form, field: string): string {
  const host = form.required(field);
  if (!/^[a-z\d.-]+$/i.test(host)) throw invalidInput(field, 'is not a host name or an address');
  return host;
}
