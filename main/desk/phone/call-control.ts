import { isDeepStrictEqual } from 'node:util';
import { variableOf, whyNotWritable } from '@common/call-data';
import type { CommandInput } from '@common/commands';
import { FailureError, isFailure } from '@common/failure';
import { isOnCall, type CallControl, type Dialog, type Participant } from '@common/model/dialog';
import { dialable, whyNotDialable } from '@common/phone-number';
import type { Operation } from '../../finesse/refusals';
import { postDialog, putDialog } from '../../finesse/writes';
import type { Fields } from '../../xml/write';
import type { ShiftContext } from '../context';
import type { Calls } from './calls';

const WRAP_UP_REASON_BYTES = 39;

type Effect = (own: Participant | undefined, dialog: Dialog | undefined) => boolean;

const hasLeft: Effect = (own) => !isOnCall(own);
const isActive: Effect = (own) => own?.state === 'ACTIVE';

const EFFECTS: Record<CallControl, Effect> = {
  ANSWER: isActive,
  HOLD: (own) => own?.state === 'HELD',
  RETRIEVE: isActive,
  DROP: hasLeft,
  TRANSFER: hasLeft,
  // A conference can take a new dialog id.
  CONFERENCE: (own, dialog) =>
    !dialog || (own?.state === 'ACTIVE' && dialog.participants.length > 2),
  ACCEPT: (own) => !own?.actions.includes('ACCEPT'),
  CLOSE: hasLeft,
  REJECT: hasLeft,
  CANCEL_SCHEDULED_CALLBACK: (_, dialog) => !dialog?.callback,
};

/** What an agent asks of their own phone. */
export class CallControls {
  constructor(
    private readonly context: ShiftContext,
    private readonly calls: Calls,
  ) {}

  control(dialogId: string, action: CallControl): Promise<void> {
    return this.#act('call', dialogId, action, {}, EFFECTS[action]);
  }

  makeCall(number: string): Promise<void> {
    const fromAddress = this.calls.extension;
    const fields = { requestedAction: 'MAKE_CALL', fromAddress, toAddress: toDial(number) };
    const write = postDialog('dial', this.context.link().loginId, fields);
    return this.calls.request(write, this.#newOutgoingCall());
  }

  consult(dialogId: string, number: string): Promise<void> {
    const fields = { toAddress: toDial(number) };
    return this.#act('consult', dialogId, 'CONSULT_CALL', fields, this.#newOutgoingCall());
  }

  transferTo(dialogId: string, number: string): Promise<void> {
    return this.#act('transfer', dialogId, 'TRANSFER_SST', { toAddress: toDial(number) }, hasLeft);
  }

  sendDtmf(dialogId: string, digits: string): Promise<void> {
    return this.#act('dtmf', dialogId, 'SEND_DTMF', param('dtmfString', digits));
  }

  async updateCallData(input: CommandInput<'updateCallData'>): Promise<void> {
    const { store, link } = this.context;
    const { dialogId, wrapUpReasons = [], variables = [] } = input;
    this.calls.require(dialogId);
    this.#check(input);
    for (const { name } of variables) this.calls.overwriting(dialogId, name);
    const asList = store.values.severalWrapUpReasons;
    try {
      await this.#saveCallData(input, asList);
    } catch (error) {
      // A CCX release may take a reason in only one of the two elements, and does not say which.
      const isOneReason = wrapUpReasons.length === 1 && !variables.length;
      if (link().platform !== 'CCX' || !isOneReason || !isFailure(error, 'refused')) throw error;
      await this.#saveCallData(input, !asList).catch(() => Promise.reject(error));
      store.set({ severalWrapUpReasons: !asList });
    }
  }

  #saveCallData(input: CommandInput<'updateCallData'>, asList: boolean): Promise<void> {
    const { dialogId, wrapUpReasons, variables = [] } = input;
    const reasons = asList
      ? { wrapUpItems: wrapUpReasons && { wrapUpItem: wrapUpReasons } }
      : { wrapUpReason: wrapUpReasons?.[0] };
    const callvariables = variables.length ? { CallVariable: variables } : undefined;
    const write = putDialog('call-data', dialogId, {
      requestedAction: 'UPDATE_CALL_DATA',
      mediaProperties: { ...reasons, callvariables },
    });
    return this.calls.request(write, () => {
      const dialog = this.calls.get(dialogId);
      const held = new Set(dialog?.wrapUpReasons);
      if (!dialog || !isDeepStrictEqual(held, new Set(wrapUpReasons ?? held))) return false;
      return variables.every(
        ({ name, value }) => variableOf(dialog, name)?.trim() === value.trim(),
      );
    });
  }

  reclassify(dialogId: string, classification: string): Promise<void> {
    const before = variableOf(this.calls.require(dialogId), 'BAResponse');
    const fields = param('outboundClassification', classification);
    // Only the dialler's response variable confirms this, and the call may end with it.
    return this.#act('outbound', dialogId, 'RECLASSIFY', fields, (_, dialog) =>
      dialog ? variableOf(dialog, 'BAResponse') !== before : true,
    );
  }

  /** Finesse takes the time and the number in separate requests. */
  async scheduleCallback({ dialogId, ...wanted }: CommandInput<'scheduleCallback'>): Promise<void> {
    const number = wanted.number === undefined ? undefined : toDial(wanted.number);
    if (!wanted.time && !number) throw invalid('Give a time or a number for the callback.');
    const steps = [
      ['callbackTime', 'time', wanted.time],
      ['callbackNumber', 'number', number],
    ] as const;
    for (const [name, field, value] of steps) {
      const isSet: Effect = (_, dialog) => dialog?.callback?.[field] === value;
      if (!value || isSet(undefined, this.calls.require(dialogId))) continue;
      await this.#act('outbound', dialogId, 'UPDATE_SCHEDULED_CALLBACK', param(name, value), isSet);
    }
  }

  #act(
    operation: Operation,
    id: string,
    action: string,
    more: Fields,
    effect?: Effect,
  ): Promise<void> {
    const { calls } = this;
    calls.require(id);
    const fields = { requestedAction: action, targetMediaAddress: calls.extension, ...more };
    const tookEffect = effect && (() => effect(calls.ownIn(calls.get(id)), calls.get(id)));
    return calls.request(putDialog(operation, id, fields), tookEffect);
  }

  #newOutgoingCall(): () => boolean {
    return this.calls.appearanceOf(({ fromAddress }) => fromAddress === this.calls.extension);
  }

  #check({ wrapUpReasons = [], variables = [] }: CommandInput<'updateCallData'>): void {
    if (!wrapUpReasons.length && !variables.length) throw invalid('There is nothing to save.');
    if (wrapUpReasons.length > 1 && !this.context.store.values.severalWrapUpReasons) {
      throw invalid('This contact centre keeps one wrap-up reason for a call.');
    }
    if (wrapUpReasons.some((label) => Buffer.byteLength(label) > WRAP_UP_REASON_BYTES)) {
      throw invalid(`A wrap-up reason holds at most ${WRAP_UP_REASON_BYTES} bytes.`);
    }
    for (const variable of variables) {
      const why = whyNotWritable(variable, this.context.link().platform);
      if (why) throw invalid(`${variable.name}: ${why}`);
    }
  }
}

function invalid(message: string): FailureError {
  return new FailureError('invalid-input', message);
}

export function toDial(text: string): string {
  const number = dialable(text);
  const why = whyNotDialable(number);
  if (why) throw invalid(why);
  return number;
}

function param(name: string, value: string): Fields {
  return { actionParams: { ActionParam: { name, value } } };
}
