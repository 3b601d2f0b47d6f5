import { isDeepStrictEqual } from 'node:util';
import { variableOf, whyNotWritable } from '@common/call-data';
import { whyNotCallbackTime } from '@common/callback-time';
import type { CommandInput } from '@common/commands';
import { FailureError, isFailure } from '@common/failure';
import {
  isOnCall,
  type CallControl,
  type CallVariable,
  type Dialog,
  type Participant,
} from '@common/model/dialog';
import { readNumber, whyNotDirectNumber, type PhoneNumber } from '@common/phone-number';
import type { Operation } from '../../finesse/refusals';
import { postDialog, putDialog } from '../../finesse/writes';
import { waitAtMost } from '../../runtime/clock';
import type { Fields } from '../../xml/write';
import type { ShiftContext } from '../context';
import { CallDrafts } from './call-drafts';
import type { Calls } from './calls';

const WRAP_UP_REASON_BYTES = 39;
/** How long ending a call may wait for what is being typed to be saved. */
const SAVE_PATIENCE_MS = 2_000;
const LEAVING: CallControl[] = ['DROP', 'TRANSFER', 'CONFERENCE', 'ACCEPT', 'CLOSE', 'REJECT'];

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
  readonly drafts: CallDrafts;

  constructor(
    private readonly context: ShiftContext,
    private readonly calls: Calls,
    signal: AbortSignal,
  ) {
    this.drafts = new CallDrafts(context, calls, signal, (input) => this.updateCallData(input));
  }

  async control(dialogId: string, action: CallControl): Promise<void> {
    if (LEAVING.includes(action)) await this.#saveDrafts();
    await this.#act('call', dialogId, action, {}, EFFECTS[action]);
  }

  makeCall(text: string): Promise<void> {
    return this.#dial(text, (toAddress, hasAppeared) => {
      const fields = { requestedAction: 'MAKE_CALL', fromAddress: this.calls.extension, toAddress };
      const write = postDialog('dial', this.context.link().loginId, fields);
      return this.calls.request(write, hasAppeared);
    });
  }

  async consult(dialogId: string, text: string): Promise<void> {
    // The colleague gets the variables as they are when the consultation starts.
    await this.#saveDrafts();
    await this.#dial(text, (toAddress, hasAppeared) =>
      this.#act('consult', dialogId, 'CONSULT_CALL', { toAddress }, hasAppeared),
    );
  }

  async transferTo(dialogId: string, text: string): Promise<void> {
    const toAddress = toDial(text);
    await this.#saveDrafts();
    await this.#act('transfer', dialogId, 'TRANSFER_SST', { toAddress }, hasLeft);
  }

  async sendDtmf(dialogId: string, digits: string): Promise<void> {
    await this.#act('dtmf', dialogId, 'SEND_DTMF', param('dtmfString', digits));
    const { store } = this.context;
    if (isDeepStrictEqual(store.values.dialledExtension, { dialogId, digits })) {
      store.set({ dialledExtension: null });
    }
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
    for (const variable of variables) {
      const kept = cutValue(this.calls.get(dialogId), variable);
      if (kept === null) continue;
      const message = `Finesse kept only the first ${[...kept].length} characters.`;
      throw new FailureError('refused', message);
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
    const before = this.calls.require(dialogId);
    return this.calls.request(write, () => {
      const dialog = this.calls.get(dialogId);
      const held = new Set(dialog?.wrapUpReasons);
      if (!dialog || !isDeepStrictEqual(held, new Set(wrapUpReasons ?? held))) return false;
      return variables.every((variable) => {
        const stored = variableOf(dialog, variable.name);
        if (stored?.trim() === variable.value.trim()) return true;
        return stored !== variableOf(before, variable.name) && cutValue(dialog, variable) !== null;
      });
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
    const call = this.calls.require(dialogId);
    const why = wanted.time && whyNotCallbackTime(wanted.time, call, this.context.serverNow());
    if (why) throw invalid(why);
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

  /** Dials the number, and offers any extension after it as tones on the call that this starts. */
  async #dial(
    text: string,
    request: (toAddress: string, hasAppeared: () => boolean) => Promise<void>,
  ): Promise<void> {
    const { calls } = this;
    const { number, extension } = requireNumber(text);
    const known = new Set(calls.all.map(({ id }) => id));
    const newCall = (): Dialog | undefined =>
      calls.all.find(({ id, fromAddress }) => !known.has(id) && fromAddress === calls.extension);
    await request(number, () => newCall() !== undefined);
    const dialogId = newCall()?.id;
    if (!dialogId || !extension) return;
    const dialledExtension = { dialogId, digits: extension };
    this.context.store.set({ dialledExtension });
    calls.emit('extensionDialled', dialledExtension);
  }

  #saveDrafts(): Promise<void> {
    return waitAtMost(this.context.runtime.clock, SAVE_PATIENCE_MS, this.drafts.saveAll());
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

/** For a call on which nobody could send an extension as tones. */
export function toDial(text: string): string {
  const why = whyNotDirectNumber(text);
  if (why) throw invalid(why);
  return requireNumber(text).number;
}

function requireNumber(text: string): PhoneNumber {
  const number = readNumber(text);
  if (!number) throw invalid('This is not a number that can be dialled.');
  return number;
}

/** What Finesse kept of a value that it cut to the site's own limit, or null if it did not. */
function cutValue(dialog: Dialog | undefined, { name, value }: CallVariable): string | null {
  const kept = dialog && variableOf(dialog, name);
  return kept && kept.trim() !== value.trim() && value.startsWith(kept) ? kept : null;
}

function param(name: string, value: string): Fields {
  return { actionParams: { ActionParam: { name, value } } };
}
