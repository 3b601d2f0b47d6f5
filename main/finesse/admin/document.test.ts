import { problemsIn } from '@common/admin/checks';
import { rowsOf, type Resource, type Values } from '@common/admin/resource';
import { WORKFLOW_ACTIONS, WORKFLOWS } from '@common/admin/workflows';
import { expect, test } from 'vitest';
import { parseXml } from '../../xml/parse';
import { readValues, writeValues } from './document';

// These documents are ones that the simulator refuses, and that Cisco's guide shows.

function edited(resource: Resource, xml: string, change: (stored: Values) => Values) {
  const root = parseXml(xml);
  const stored = readValues(root, resource.fields);
  const values = { ...stored, ...change(stored) };
  expect(problemsIn(resource, values, { stored, others: [] })).toEqual([]);
  return writeValues(root, resource.fields, values, stored).toString();
}

test('an action of an unknown type can be renamed, and loses nothing', () => {
  const xml =
    '<WorkflowAction><name>Old</name><type>DELAY</type><handledBy>OTHER</handledBy><params><Param><name>time</name><value>10</value></Param></params><later a="b"/></WorkflowAction>';
  expect(edited(WORKFLOW_ACTIONS, xml, () => ({ name: 'New' }))).toBe(xml.replace('Old', 'New'));
});

test('an unknown comparator and a second variable outlast an edit of their row', () => {
  const condition =
    '<Condition><Variable><name>DNIS</name></Variable><comparator>SOUNDS_LIKE</comparator><Variable><name>other</name></Variable></Condition>';
  const xml = `<Workflow><name>W</name><TriggerSet><name>CALL_ENDS</name></TriggerSet><ConditionSet><conditions>${condition}</conditions></ConditionSet></Workflow>`;
  const rename = (stored: Values) => ({
    conditions: rowsOf(stored, 'conditions').map((row) => ({ ...row, name: 'dialogId' })),
  });
  expect(edited(WORKFLOWS, xml, rename)).toBe(xml.replace('DNIS', 'dialogId'));
});

test('a new trigger drops the old one’s definition', () => {
  const xml =
    '<Workflow><name>W</name><TriggerSet><name>CALL_ENDS</name><triggers><Trigger/></triggers></TriggerSet></Workflow>';
  expect(edited(WORKFLOWS, xml, () => ({ trigger: 'CALL_ARRIVES' }))).toContain(
    '<TriggerSet><name>CALL_ARRIVES</name></TriggerSet>',
  );
});
