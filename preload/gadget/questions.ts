// The browser's own `alert`, `confirm` and `prompt` would block a call's buttons, so the desktop asks.
import type { AskedQuestion } from '@common/gadget-frame';
import { QUESTION_PATH } from '@common/gadget-paths';

// Taken now, since a gadget's libraries may replace them.
const { stringify, parse } = JSON;
const Request = XMLHttpRequest;

/** The request is synchronous, which holds this frame's script alone until the user answers. */
function ask(kind: AskedQuestion['kind'], text: unknown, initial: unknown = ''): string | null {
  const request = new Request();
  try {
    request.open('POST', location.origin + QUESTION_PATH, false);
    request.send(stringify({ kind, text: String(text), initial: String(initial) }));
    return request.status === 200 ? parse(request.responseText) : null;
  } catch {
    // A page that is being left may make no such request.
    return null;
  }
}

export function passOnQuestions(): void {
  window.alert = (text = '') => void ask('alert', text);
  window.confirm = (text = '') => ask('confirm', text) !== null;
  window.prompt = (text = '', initial = '') => ask('prompt', text, initial);
}
