import type { phoneSchemas } from '@common/phone-commands';
import type { Desk } from '../desk';
import type { Handlers } from '../dispatch';
import { keepCallbackForm, keepTeamMessageForm } from './open-forms';

export function phoneHandlers(desk: Desk): Pick<Handlers, keyof typeof phoneSchemas> {
  return {
    draftCallVariable: (input) => desk.shift?.callControls.drafts.change(input),
    discardCallDraft: (field) => desk.shift?.callControls.drafts.discard(field),
    keepTeamMessageForm: (input) => keepTeamMessageForm(desk.store, input),
    keepCallbackForm: (input) => keepCallbackForm(desk.store, input),
    setDialling: (dialling) => desk.dialling.set(dialling),
    cancelTeamMessage: () => desk.shift?.teamMessages.cancelSending(),
  };
}
