import { REASON_CATEGORIES, type ReasonCode } from '../centre/model';
import type { WrapUpReason } from '../configuration/model';
import { invalidInput } from '../rest/api-error';
import { WRAP_UP_REASON_BYTES } from '../rest/call-parameters';
import { categoryAsked, type NodeRequest } from '../rest/route';
import { wrapUpReasonFields } from '../wire/configuration';
import { mustBeUnique, mustHaveRoom, type Collection } from './resource';

const HIGHEST_CODE = { cce: 65_535, ccx: 999 };

type Labelled = Pick<WrapUpReason, 'label' | 'forAll'>;

const scopeOf = ({ forAll }: { forAll: boolean }): string => (forAll ? 'global' : 'team');

function mustHaveOwnLabel({ deployment }: NodeRequest, reason: Labelled, others: Labelled[]): void {
  const mayShare = deployment.quirks.teamReasonsShareLabels && !reason.forAll;
  mustBeUnique('label', reason, mayShare ? others.filter(({ forAll }) => forAll) : others);
}

export function reasonCodes(request: NodeRequest): Collection<ReasonCode> {
  const { centre, deployment, objects } = request;
  const items = centre.configuration.reasonCodes;
  return {
    items,
    listed() {
      const category = categoryAsked(request);
      return items.filter((reason) => reason.category === category);
    },
    write: (reason) => objects.reasonCode(reason),
    read(form, present) {
      if (present) form.needsAnyOf('code', 'label', 'forAll');
      const category = form.oneOf('category', REASON_CATEGORIES, present?.category);
      if (present && category !== present.category) throw invalidInput('category', 'cannot change');
      return {
        category,
        code: form.number('code', HIGHEST_CODE[deployment.platform], present?.code),
        label: form.required('label', 40, present?.label),
        forAll: form.flag('forAll', present?.forAll),
        system: false,
      };
    },
    admit(reason, others) {
      const rivals = others.filter(({ category }) => category === reason.category);
      mustBeUnique('code', reason, rivals);
      mustHaveOwnLabel(request, reason, rivals);
      const alike = rivals.filter(({ forAll }) => forAll === reason.forAll);
      mustHaveRoom(alike, 100, `${scopeOf(reason)} reason codes in a category`);
    },
  };
}

export function wrapUpReasons(request: NodeRequest): Collection<WrapUpReason> {
  return {
    items: request.centre.configuration.wrapUpReasons,
    write: (reason) => wrapUpReasonFields(reason),
    read(form, present) {
      if (present) form.needsAnyOf('label', 'forAll');
      const label = form.required('label', Infinity, present?.label);
      if (Buffer.byteLength(label) > WRAP_UP_REASON_BYTES) {
        throw invalidInput('label', `is over ${WRAP_UP_REASON_BYTES} bytes`);
      }
      return { label, forAll: form.flag('forAll', present?.forAll) };
    },
    admit(reason, others) {
      mustHaveOwnLabel(request, reason, others);
      const alike = others.filter(({ forAll }) => forAll === reason.forAll);
      mustHaveRoom(alike, reason.forAll ? 100 : 1500, `${scopeOf(reason)} wrap-up reasons`);
    },
  };
}
