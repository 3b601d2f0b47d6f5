import { DOMParser, onWarningStopParsing, type Document, type Element } from '@xmldom/xmldom';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the tests assert its shape
export type Tree = any;

const LIST_ITEM =
  /\/(Participant|action|CallVariable|Contact|PhoneBook|Workflow|Trigger|Condition|Param|column)$|^(users\/User|[dD]ialogs\/Dialog|Queues\/Queue|ReasonCodes\/ReasonCode|teams\/Team|roles\/role|MediaList\/Media|WrapUpReasons\/WrapUpReason|MediaPropertiesLayouts\/MediaPropertiesLayout|column\/entry|Teams\/Team|TeamMessages\/TeamMessage|teams\/team)$/;

/** Reads XML with another parser than the simulator's, and insists that it is well formed. */
export function readXml(text: string): Tree {
  return toTree(new DOMParser({ onError: onWarningStopParsing }).parseFromString(text, 'text/xml'));
}

function toTree(parent: Document | Element): Tree {
  const children = [...parent.childNodes].filter((node) => node.nodeType === node.ELEMENT_NODE);
  if (children.length === 0) return parent.textContent?.trim();
  const tree: Tree = {};
  for (const child of children as Element[]) {
    const { nodeName } = child;
    if (LIST_ITEM.test(`${parent.nodeName}/${nodeName}`))
      (tree[nodeName] ??= []).push(toTree(child));
    else tree[nodeName] = toTree(child);
  }
  return tree;
}
