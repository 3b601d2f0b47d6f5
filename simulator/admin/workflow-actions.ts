import { Element } from 'ltx';
import type { WorkflowAction } from '../configuration/model';
import { invalidInput } from '../rest/api-error';
import type { NodeRequest } from '../rest/route';
import { actionFields } from '../wire/workflows';
import { isWellFormed } from '../wire/xml';
import { Form } from '../rest/form';
import { mustBeUnique, mustHaveRoom, type Collection } from './resource';
import { variableIn } from './workflows';

type Params = WorkflowAction['params'];

export function workflowActions({
  centre,
  deployment,
  origin,
}: NodeRequest): Collection<WorkflowAction> {
  return {
    items: centre.configuration.workflowActions,
    write: (action) => actionFields(action, origin),
    read(form) {
      const name = form.required('name', 64);
      const type = form.oneOf('type', ['BROWSER_POP', 'HTTP_REQUEST']);
      const handledBy = form.oneOf('handledBy', ['FINESSE_DESKTOP', 'OTHER']);
      const params = byName(form.requiredChild('params'));
      const variables = form.requiredChild('actionVariables').children('ActionVariable', 5);
      return {
        name,
        type,
        handledBy,
        params: type === 'BROWSER_POP' ? popParams(params) : requestParams(params),
        variables: variables.map((variable) => variableIn(deployment, variable)),
      };
    },
    admit(action, others) {
      mustBeUnique('name', action, others);
      mustHaveRoom(others, 100, 'workflow actions');
    },
  };
}

/** The `Param` items, as if each were a field. */
function byName(params: Form): Form {
  const fields = new Element('params');
  for (const param of params.children('Param')) {
    fields.c(param.required('name')).t(param.optional('value'));
  }
  return new Form(fields);
}

function popParams(params: Form): Params {
  return { windowName: params.optional('windowName', 40), path: params.required('path', 500) };
}

function requestParams(params: Form): Params {
  const location = params.oneOf('location', ['FINESSE', 'OTHER']);
  const path = params.required('path', 500);
  const contentType = params.optional('contentType', 500);
  const body = params.optional('body', 2000);
  const authenticationType = params.optional('authenticationType');
  if (location === 'FINESSE' && /^(\w+:)?\/\//.test(path))
    throw invalidInput('path', 'names a host');
  if (body && /xml/i.test(contentType) && !isWellFormed(body)) {
    throw invalidInput('body', 'is not well-formed XML');
  }
  return {
    method: params.oneOf('method', ['POST', 'PUT']),
    location,
    path,
    contentType,
    body,
    ...(authenticationType && { authenticationType }),
  };
}
