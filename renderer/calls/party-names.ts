import { fullName } from '@common/model/agent';
import { useDesk } from '../state/desk';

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
