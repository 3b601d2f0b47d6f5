import type { Dialog, Participant } from '@common/model/dialog';
import type { Element } from '@xmpp/xml';
import { child, children, constant, text, texts, time } from '../xml/read';
import { readId } from './read-user';

const sources = new WeakMap<Dialog, Element>();

/** The XML that a dialog was read from, which workflows query with XPath. Windows never see it. */
export function sourceOf(dialog: Dialog): Element | undefined {
  return sources.get(dialog);
}

export function readDialog(element: Element): Dialog {
  const properties = child(element, 'mediaproperties');
  const callback = child(element, 'scheduledcallbackinfo');
  const [callbackTime, number] = [text(callback, 'callbacktime'), text(callback, 'callbacknumber')];
  const wrapUpReasons = readWrapUpReasons(properties);
  const dialog: Dialog = {
    id: readId(element),
    mediaType: text(element, 'mediatype'),
    mediaId: text(properties, 'mediaid'),
    state: constant(element, 'state'),
    callType: constant(properties, 'calltype'),
    fromAddress: text(element, 'fromaddress'),
    toAddress: text(element, 'toaddress'),
    dialedNumber: text(properties, 'dialednumber'),
    dnis: text(properties, 'dnis'),
    queueName: text(properties, 'queuename'),
    wrapUpReasons,
    wrapUpReason: wrapUpReasons.join(', '),
    callbackNumber: text(element, 'callbacknumber') || text(properties, 'callbacknumber'),
    secondaryId: text(element, 'secondaryid'),
    outboundClassification: constant(properties, 'outboundclassification'),
    callback: callbackTime || number ? { time: callbackTime, number } : null,
    dispositionCode:
      constant(element, 'dispositioncode') || constant(properties, 'dispositioncode'),
    variables: children(child(properties, 'callvariables'), 'callvariable').map((variable) => {
      // Sites pack fixed-width fields into a value, so its spaces count.
      const value = child(variable, 'value')?.getText() ?? '';
      return { name: text(variable, 'name'), value: value.trim() && value };
    }),
    participants: children(child(element, 'participants'), 'participant').map(readParticipant),
  };
  sources.set(dialog, element);
  return dialog;
}

function readWrapUpReasons(properties: Element | undefined): string[] {
  const items = texts(child(properties, 'wrapupitems'), 'wrapupitem').filter(Boolean);
  return items.length ? items : [text(properties, 'wrapupreason')].filter(Boolean);
}

function readParticipant(element: Element): Participant {
  return {
    mediaAddress: text(element, 'mediaaddress'),
    mediaAddressType: constant(element, 'mediaaddresstype'),
    state: constant(element, 'state'),
    stateCause: constant(element, 'statecause'),
    startTime: time(element, 'starttime'),
    stateChangeTime: time(element, 'statechangetime'),
    actions: texts(child(element, 'actions'), 'action').map((action) => action.toUpperCase()),
  };
}
