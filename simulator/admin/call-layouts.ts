import type { Layout, LayoutEntry } from '../configuration/model';
import { builtInCallVariables } from '../configuration/system-variables';
import type { Deployment } from '../deployment';
import { invalidInput, methodNotAllowed } from '../rest/api-error';
import type { NodeRequest } from '../rest/route';
import { layoutFields } from '../wire/configuration';
import type { Form } from '../rest/form';
import { mustBeUnique, mustHaveRoom, type Collection } from './resource';

const DEFAULT_ALIAS = 'default';
const ECC_NAME = /^user[\w.]+(\[\d+\])?$/;

export function callLayouts({ centre, deployment, objects }: NodeRequest): Collection<Layout> {
  const items = centre.configuration.layouts;
  return {
    items,
    write: (layout) => layoutFields(objects, layout),
    resolve: (name) =>
      name === DEFAULT_ALIAS ? items.find(({ type }) => type === 'DEFAULT')?.id : undefined,
    read(form, present) {
      const name = form.required('name', 40);
      const [header] = form.requiredChild('header').children('entry', 1);
      if (!header) throw invalidInput('header', 'has no entry');
      const [left = [], right = []] = form
        .children('column', 2)
        .map((column) => column.children('entry', 10).map((entry) => entryIn(deployment, entry)));
      return {
        name,
        description: form.optional('description', 128),
        type: present?.type ?? 'CUSTOM',
        header: entryIn(deployment, header),
        columns: [left, right],
      };
    },
    admit(layout, others) {
      mustBeUnique('name', layout, others);
      mustHaveRoom(others, 200, 'call variable layouts');
    },
    beforeDelete({ type }, name) {
      if (name === DEFAULT_ALIAS) throw methodNotAllowed('DELETE');
      if (type === 'DEFAULT') throw invalidInput('id', 'is that of the default layout');
    },
  };
}

function entryIn(deployment: Deployment, form: Form): LayoutEntry {
  const mediaProperty = form.required('mediaProperty', 32);
  if (!builtInCallVariables(deployment).includes(mediaProperty) && !ECC_NAME.test(mediaProperty)) {
    throw invalidInput('mediaProperty', 'is not a call variable or an ECC name');
  }
  return {
    displayName: form.optional('displayName', 50),
    mediaProperty,
    uiEditable: form.flag('uiEditable', false),
    showInPopOver: form.flag('showInPopOver', false),
  };
}
