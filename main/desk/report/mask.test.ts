import { Element } from '@xmpp/xml';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml } from '../../xml/parse';
import { Mask } from './mask';
import { productAndVersion } from './report';

const masked = (xml: string) => new Mask().of(parseXml(xml)).toString();

test.each([
  ['<state>NOT_READY</state>', '<state>NOT_READY</state>'],
  ['<STATE>ready</STATE>', '<STATE>ready</STATE>'],
  ['<state>ACME_BANK</state>', '<state>text1</state>'],
  ['<lastName>Ready</lastName>', '<lastName>text1</lastName>'],
  ['<value>true</value>', '<value>text1</value>'],
  ['<value>callVariable1</value>', '<value>text1</value>'],
  ['<value>2026-03-01T12:30:00Z</value>', '<value>text1</value>'],
  ['<name>callVariable10</name>', '<name>callVariable10</name>'],
  ['<name>user.cardNumber</name>', '<name>text1</name>'],
  ['<extension/>', '<extension/>'],
  ['<reasonCodeId>-1</reasonCodeId>', '<reasonCodeId>-1</reasonCodeId>'],
  ['<agentsReady>-1</agentsReady>', '<agentsReady>-1</agentsReady>'],
  ['<agentsReady>4711</agentsReady>', '<agentsReady>1</agentsReady>'],
  [
    '<startTime>2026-03-01T12:30:59.123+05:30</startTime>',
    '<startTime>2000-01-01T00:00:00.000+00:00</startTime>',
  ],
  ['<uri>/finesse/api/User/agent/Dialogs/</uri>', '<uri>/finesse/api/User/text1/Dialogs/</uri>'],
  ['<uri>/finesse/api/Acme?who=ann</uri>', '<uri>/finesse/api/text1</uri>'],
  ['<uri>https://acme.example/finesse/api/User/7</uri>', '<uri>text1</uri>'],
  ['<acme:ssn xmlns:acme="urn:acme" of="Ann">1</acme:ssn>', '<unknown1>9000002</unknown1>'],
  ['<User id="7">Ann<!-- Bob --><![CDATA[Cy]]></User>', '<User>text1</User>'],
  [
    '<User><loginId>0042</loginId><uri>/finesse/api/User/0042</uri></User>',
    '<User><loginId>9000001</loginId><uri>/finesse/api/User/9000001</uri></User>',
  ],
  [`<users>${'<User/>'.repeat(50)}</users>`, `<users>${'<User/>'.repeat(5)}</users>`],
])('%s becomes %s', (xml, expected) => expect(masked(xml)).toBe(expected));

test('no secret survives, wherever it is put', () => {
  const secrets = ['zebra', '5551234'];
  const secret = fc.constantFrom(...secrets);
  const around = fc.constantFrom(
    '',
    'READY ',
    '/finesse/api/',
    '/finesse/api/User/',
    '-',
    'callVariable',
    '2026-03-01T12:00:00.',
  );
  const text = fc.tuple(around, secret, around).map((parts) => parts.join(''));
  const name = fc.constantFrom(
    'zebra',
    'x5551234',
    'state',
    'uri',
    'name',
    'startTime',
    'duration',
    'value',
  );
  const { tree } = fc.letrec<{ tree: Element }>((tie) => ({
    tree: fc
      .tuple(
        name,
        name,
        text,
        fc.array(fc.oneof({ maxDepth: 3 }, text, tie('tree')), { maxLength: 3 }),
      )
      .map(([own, attribute, value, content]) => {
        const element = new Element(own, { [attribute]: value });
        element.append(...content);
        return element;
      }),
  }));
  const property = fc.property(tree, (element) => {
    expect(new Mask().of(element).toString()).not.toMatch(new RegExp(secrets.join('|')));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  ['Openfire 4.2.3', 'Openfire 4.2.3'],
  ['Openfire 4.7.5-acme.example', 'Openfire 4.7.5'],
  ['Prosody 0.12.3', 'Prosody 0.12.3'],
  ['Openfire 10.20.30.40', 'Openfire'],
  ['Acme Bank chat 2.1', 'Another server 2.1'],
  [null, null],
])('a server that says %s is reported as %s', (said, expected) => {
  expect(productAndVersion(said)).toBe(expected);
});
