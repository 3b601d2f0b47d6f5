// The hub's topics, as Cisco's library names them.
const SERVICES = 'finesse.containerservices';

export const TOPICS = {
  connection: 'finesse.info.connection',
  requests: 'finesse.info.requests',
  responses: 'finesse.info.responses',
  logging: 'finesse.clientLogging',
  serviceRequests: `${SERVICES}.requests`,
  activeTab: `${SERVICES}.activeTab`,
  workflowAction: `${SERVICES}.workflowActionEvent`,
  viewChanged: `${SERVICES}.gadgetViewChangedEvent`,
  heightChanged: `${SERVICES}.maxAvailableHeightChangedEvent`,
};

export function topicOfNode(node: string): string {
  return node.replace(/^\//, '').replaceAll('/', '.');
}

/** No gadget may speak for Finesse or for the container. */
export function isContainers(topic: string): boolean {
  return /^finesse\.(api|info|containerservices)(\.|$)/.test(topic);
}

/** As in OpenAjax: `*` is any one part, and a final `**` is one or more. */
export function matches(pattern: string, topic: string): boolean {
  const [wanted, given] = [pattern.split('.'), topic.split('.')];
  const isOpenEnded = wanted.at(-1) === '**';
  if (isOpenEnded ? given.length < wanted.length : given.length !== wanted.length) return false;
  return wanted.every((part, index) => part === '*' || part === '**' || part === given[index]);
}
