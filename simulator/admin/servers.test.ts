import { expect, test } from 'vitest';
import { startBench } from '../testing/bench';

const CTI = { host: 'a.example.com', port: '42027', peripheralId: '5001' };
const DATABASE = {
  host: 'db.example.com',
  port: '1433',
  databaseName: 'awdb',
  username: 'u',
  password: 'p',
};

test('SystemConfig checks its fields, and erases a backup that is left out', async () => {
  const admin = (await startBench()).administrator();
  const put = async (changes: object) =>
    (await admin.put('/SystemConfig', { SystemConfig: { cti: { ...CTI, ...changes } } })).refusal;
  expect(await put({ backupPort: 1 })).toBe('400 Parameter Missing');
  for (const changes of [
    { port: 65_536 },
    { peripheralId: 32_768 },
    { host: 'a_b' },
    { backupHost: CTI.host, backupPort: 1 },
  ]) {
    expect(await put(changes)).toBe('400 Invalid Input');
  }
  expect((await admin.get('/SystemConfig')).xml.SystemConfig.cti.backupPort).toBe('43027');
  await put({});
  expect((await admin.get('/SystemConfig')).xml.SystemConfig.cti).toEqual({
    ...CTI,
    backupHost: '',
    backupPort: '',
  });
});

test('a failed database test can be overridden', async () => {
  const admin = (await startBench({ quirks: { hideDatabasePassword: true } })).administrator();
  const path = '/EnterpriseDatabaseConfig';
  const document = { EnterpriseDatabaseConfig: { ...DATABASE, host: 'db.invalid' } };
  expect((await admin.put(path, document)).xml.ApiErrors.ApiError).toMatchObject({
    ErrorType: 'Invalid Input',
    override: 'true',
  });
  expect((await admin.put(`${path}?override=true`, document)).status).toBe(200);
  const { host, backupHost, password } = (await admin.get(path)).xml.EnterpriseDatabaseConfig;
  expect([host, backupHost, password]).toEqual(['db.invalid', '', undefined]);
});

test('replication can forbid a change of the secondary node', async () => {
  const bench = await startBench();
  const admin = bench.administrator();
  const put = (host: string) =>
    admin.put('/ClusterConfig', { ClusterConfig: { secondaryNode: { host } } });
  await put('b.example.com');
  await bench.control('/quirks', { replicationBlocksClusterConfig: true });
  expect((await put('c.example.com')).status).toBe(400);
  expect((await admin.get('/ClusterConfig')).xml.ClusterConfig.secondaryNode.host).toBe(
    'b.example.com',
  );
});

test('CCX has no server settings, and one more system variable', async () => {
  const admin = (await startBench({ platform: 'ccx' })).administrator();
  for (const path of ['/SystemConfig', '/ClusterConfig', '/EnterpriseDatabaseConfig']) {
    expect((await admin.get(path)).status).toBe(501);
  }
  expect(String((await admin.get('/SystemVariables')).bytes)).toContain('<name>BACustomerNumber<');
});
