import type { adminSchemas } from '@common/admin-commands';
import type { Desk } from '../desk';
import type { Handlers, HostServices } from '../dispatch';

export function adminHandlers(
  desk: Desk,
  host: HostServices,
): Pick<Handlers, keyof typeof adminSchemas> {
  return {
    adminSignOut: () => host.log(`Left administration (${desk.store.values.session.phase})`),
  };
}
