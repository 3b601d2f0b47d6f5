import type { Dialog } from './dialog';

export interface TeamMessageForm {
  content: string;
  teamIds: string[];
  minutes: number;
}

export interface CallbackForm {
  /** The call as it was when the form opened, since the form outlasts it. */
  dialog: Dialog;
  time: string;
  number: string;
}

/** What is in the forms that are open, so that a reload loses none of it. It is never stored. */
export interface OpenForms {
  teamMessage?: TeamMessageForm;
  callback?: CallbackForm;
}
