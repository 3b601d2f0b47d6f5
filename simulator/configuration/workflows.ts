import { API } from '../wire/uris';
import type { Workflow, WorkflowAction } from './model';

export const CUSTOMER_PAGE = '/demo/customer';

const TIER = {
  name: 'user.tier',
  node: '//Dialog/mediaProperties/callvariables/CallVariable/name[.="user.tier"]/../value',
};

const NOTE_THE_ANSWER = [
  '<Dialog><requestedAction>UPDATE_CALL_DATA</requestedAction><mediaProperties><callvariables>',
  '<CallVariable><name>callVariable10</name><value>Answered on ${extension}</value></CallVariable>',
  '</callvariables></mediaProperties></Dialog>',
].join('');

export function demoWorkflows(): Workflow[] {
  return [
    {
      id: '1',
      name: 'Note who answered',
      description: 'Writes the extension into the data of a customer call',
      trigger: 'CALL_ANSWERED',
      applyMethod: 'ALL',
      conditions: [{ variable: { name: 'callVariable2' }, comparator: 'IS_NOT_EMPTY' }],
      actionIds: ['1'],
    },
    {
      id: '2',
      name: 'Gold customer record',
      description: 'Opens the record of a gold customer as the call arrives',
      trigger: 'CALL_ARRIVES',
      applyMethod: 'ALL',
      conditions: [{ variable: TIER, comparator: 'IS_EQUAL', value: 'gold' }],
      actionIds: ['2'],
    },
  ];
}

/** Neither reaches beyond the simulator. */
export function demoActions(): WorkflowAction[] {
  return [
    {
      id: '1',
      name: 'Set callVariable10',
      type: 'HTTP_REQUEST',
      handledBy: 'FINESSE_DESKTOP',
      params: {
        method: 'PUT',
        location: 'FINESSE',
        path: API + '/Dialog/${dialogId}',
        contentType: 'application/xml',
        body: NOTE_THE_ANSWER,
      },
      variables: [{ name: 'dialogId' }, { name: 'extension' }],
    },
    {
      id: '2',
      name: 'Open customer record',
      type: 'BROWSER_POP',
      handledBy: 'FINESSE_DESKTOP',
      params: {
        windowName: 'customer',
        path:
          CUSTOMER_PAGE +
          '?name=${callVariable1}&account=${callVariable2}&topic=${callVariable3}&tier=${user.tier}',
      },
      variables: [
        { name: 'callVariable1' },
        { name: 'callVariable2' },
        { name: 'callVariable3' },
        TIER,
      ],
    },
  ];
}
