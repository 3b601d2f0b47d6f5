import { CALL_VARIABLES } from '../centre/call-data';
import type { Deployment } from '../deployment';
import type { WorkflowVariable } from './model';

const CAMPAIGN_VARIABLES = [
  'BACampaign',
  'BAAccountNumber',
  'BAResponse',
  'BAStatus',
  'BADialedListID',
  'BATimeZone',
  'BABuddyName',
];

const USER_FIELDS = ['extension', 'loginId', 'loginName', 'firstName', 'lastName', 'teamName'];

/** The variables of a call that are there without an administrator's defining them. */
export function builtInCallVariables({ platform }: Deployment): string[] {
  const ofPlatform = platform === 'ccx' ? ['BACustomerNumber'] : [];
  return [...CALL_VARIABLES, ...CAMPAIGN_VARIABLES, ...ofPlatform];
}

/** What a workflow may name without giving an XPath. */
export function systemVariables(deployment: Deployment): WorkflowVariable[] {
  const later = deployment.release === '11.5' ? [] : ['queueNumber', 'queueName'];
  const under = (parent: string, names: string[]): WorkflowVariable[] =>
    names.map((name) => ({ name, node: `${parent}/${name}` }));
  return [
    ...builtInCallVariables(deployment).map((name) => ({
      name,
      node: `//Dialog/mediaProperties/callvariables/CallVariable/name[.="${name}"]/../value`,
    })),
    { name: 'dialogId', node: '//Dialog/id' },
    ...under('//Dialog', ['fromAddress', 'toAddress']),
    ...under('//Dialog/mediaProperties', [
      'DNIS',
      'callType',
      'dialedNumber',
      'wrapUpReason',
      ...later,
    ]),
    ...under('//User', USER_FIELDS),
    { name: 'userExtension', node: '//User/extension' },
  ];
}
