import { fullName } from '@common/model/agent';
import type { Dialog } from '@common/model/dialog';
import { useDirectory } from '../dial-pad/directory-store';
import { useDesk } from '../state/desk';
import { otherParties, relationTo } from './call';

const list = new Intl.ListFormat('en-GB');

/** Names the parties who are agents on the floor, and gives the numbers of the rest. */
export function partyNames(addresses: string[]): string {
  const desk = useDesk();
  return list.format(
    addresses.map((address) => {
      const agent = desk.agentAt(address);
      return agent ? fullName(agent) : address;
    }),
  );
}

/** For each of an agent's calls, a pair such as "holding" and "2025550142". */
export function agentCallParties(
  dialogs: Dialog[],
  extension: string,
): { relation: string; names: string }[] {
  return dialogs
    .map((dialog) => ({
      relation: relationTo(dialog, extension),
      names: partyNames(otherParties(dialog, extension)),
    }))
    .filter(({ names }) => names !== '');
}

/** Whom the user's own call is with. Someone they dialled has the name that the dial pad gave. */
export function ownCallParties(dialog: Dialog, extension: string): string {
  const addresses = otherParties(dialog, extension);
  const dialled = dialog.fromAddress === extension && !dialog.callType.includes('OUTBOUND');
  if (!dialled) return partyNames(addresses);
  return list.format(addresses.map((address) => useDirectory().nameAt(address) ?? address));
}
