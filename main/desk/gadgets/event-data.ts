// What gadgets are told, in the shapes that Cisco's library reads.
import { fill } from '@common/workflow-template';
import type { Element } from '@xmpp/xml';
import type { WorkflowAction } from '../../finesse/read-workflow';
import { parseXml } from '../../xml/parse';
import { valuesFor } from '../workflows/plan';
import { fillBody } from '../workflows/template';
import type { CallFacts } from '../workflows/variables';

export function notificationData(item: Element): { content: string; object: object } {
  const content = item.getChildElements()[0]?.toString() ?? item.getText();
  const root = parseXml(content);
  return { content, object: { [root.name]: asJson(root) } };
}

/** Attributes are `@name`, an empty element is null, and only a repeated child is an array. */
function asJson(element: Element): unknown {
  const text = element.getText();
  const members = new Map<string, unknown[]>(
    Object.entries(element.attrs).map(([name, value]) => [`@${name}`, [value]]),
  );
  for (const each of element.getChildElements()) {
    const siblings = members.get(each.name) ?? [];
    siblings.push(asJson(each));
    members.set(each.name, siblings);
  }
  if (members.size === 0) return text.trim() ? text : null;
  if (text.trim()) members.set('#text', [text]);
  return Object.fromEntries(
    [...members].map(([name, all]) => [name, all.length > 1 ? all : all[0]]),
  );
}

/** Values are encoded as they are for an action that the desktop performs. */
export function workflowActionData(
  action: WorkflowAction,
  facts: CallFacts,
  address: string,
): object {
  const { uri, name, type, params, paramNames, variables, handledByOther } = action;
  const valueOf = valuesFor(action, facts);
  const expand = (key: string, value: string): string => {
    if (key === 'path') return address;
    if (key === 'body') return fillBody(value, params.contenttype ?? '', valueOf);
    return fill(value, valueOf);
  };
  return {
    uri,
    name,
    type,
    handledBy: handledByOther ? 'OTHER' : 'FINESSE',
    params: paramNames.map((paramName) => {
      const key = paramName.toLowerCase();
      const value = params[key] ?? '';
      return { name: paramName, value, expandedValue: expand(key, value) };
    }),
    actionVariables: variables.map((variable) => ({
      ...variable,
      type: variable.node ? 'CUSTOM' : 'SYSTEM',
      actualValue: facts.valueOf(variable),
    })),
  };
}
