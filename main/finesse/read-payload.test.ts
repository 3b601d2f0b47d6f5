import { expect, test } from 'vitest';
import { parseXml } from '../xml/parse';
import { readPayload, readUpdate } from './read-payload';

const read = (source: string) => readPayload(parseXml(source));

test('ids, numbers and names stay strings', () => {
  const source = `<User><loginId>000710</loginId><firstName>true</firstName><lastName>1e3</lastName>
    <extension>0x10</extension><teamId>0</teamId></User>`;
  expect(read(source)).toMatchObject({
    users: [{ id: '000710', firstName: 'true', lastName: '1e3', extension: '0x10', teamId: '0' }],
  });
});

test('letter case, order, blank elements and unknown ones are all ordinary', () => {
  const update = readUpdate(
    parseXml(`<update><requestId>
      </requestId><event>put</event><data><extra/><USER><mood>calm</mood><state>on_a_mission</state>
      <pendingState> </pendingState><uri>/finesse/api/User/77/</uri><roles><role>Agent</role></roles>
      <stateChangeTime>soon</stateChangeTime></USER></data></update>`),
  );
  const user = {
    id: '77',
    state: 'ON_A_MISSION',
    pendingState: null,
    stateChangeTime: null,
    roles: ['Agent'],
    teams: [],
  };
  expect(update).toMatchObject({
    event: 'PUT',
    requestId: '',
    source: '',
    data: { users: [user] },
  });
});

test.each([
  ['<reasonCodeId>-1</reasonCodeId>', null],
  ['<reasonCodeId/><reasonCode/>', null],
  ['<reasonCodeId>9</reasonCodeId>', { id: '9', code: '', label: '' }],
  [
    '<ReasonCode><uri>/finesse/api/ReasonCode/9</uri><code>012</code><label>Caf&#233;</label></ReasonCode>',
    { id: '9', code: '012', label: 'Café' },
  ],
])('the reason in %s', (xml, reason) => {
  expect(read(`<User><loginId>1</loginId>${xml}</User>`)).toMatchObject({ users: [{ reason }] });
});

test('one dialog reads the same bare as in a list, and its values keep their padding', () => {
  const dialog = `<Dialog><id>5</id><toAddress/><mediaProperties><callvariables><CallVariable>
    <name>user.a[0]</name><value> 007  </value></CallVariable></callvariables></mediaProperties>
    <participants><Participant><actions><action>drop</action></actions></Participant></participants></Dialog>`;
  expect(read(`<dialogs>${dialog}</dialogs>`)).toEqual(read(dialog));
  expect(read(dialog)).toMatchObject({
    dialogs: [
      {
        variables: [{ name: 'user.a[0]', value: ' 007  ' }],
        participants: [{ actions: ['DROP'] }],
      },
    ],
  });
  expect(read('<Dialogs/>')).toEqual({ kind: 'dialogs', dialogs: [] });
});

test('a queue takes its id from its URI, has no figure for -1, and keeps time in UTC', () => {
  const source = `<Queue><uri>/finesse/api/Queue/0</uri><statistics><callsInQueue>0</callsInQueue>
    <agentsReady>-1</agentsReady><agentsNotReady/>
    <startTimeOfLongestCallInQueue>2030-01-02T03:04:05</startTimeOfLongestCallInQueue></statistics></Queue>`;
  const statistics = {
    callsInQueue: 0,
    agentsReady: null,
    agentsNotReady: null,
    agentsLoggedOn: null,
    startTimeOfLongestCallInQueue: Date.UTC(2030, 0, 2, 3, 4, 5),
  };
  expect(read(source)).toMatchObject({ queues: [{ id: '0', statistics }] });
});

test('a SystemInfo event reads the same with the Update wrapper as without', () => {
  const info = '<SystemInfo><status>OUT_OF_SERVICE</status></SystemInfo>';
  const wrapped = readUpdate(parseXml(`<Update><data>${info}</data></Update>`));
  expect(readUpdate(parseXml(info)).data).toEqual(wrapped.data);
  expect(wrapped.data).toMatchObject({ systemInfo: { status: 'OUT_OF_SERVICE' } });
});
