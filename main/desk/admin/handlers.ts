import type { adminSchemas } from '@common/admin-commands';
import { BLANK_SIGN_IN_FORM } from '@common/state';
import type { Desk } from '../desk';
import type { Handlers, HostServices } from '../dispatch';
import { offerFile } from '../offer-file';
import { allowedPopHosts } from '../workflows/pop-hosts';
import { rehearse } from './rehearsal';
import { usageOf } from './usage';

export function adminHandlers(
  desk: Desk,
  host: HostServices,
): Pick<Handlers, keyof typeof adminSchemas> {
  const admin = desk.administration;
  const { guarded } = desk.servers;
  return {
    adminSignIn({ id, password, ...typed }) {
      const known = desk.store.values.signInForm;
      const secondary = typed.server === known.server ? known.secondary : '';
      const form = desk.servers.permitted({ ...known, ...typed, secondary });
      return admin.signIn({ ...form, id, password }, desk.servers.dialerFor(form), guarded);
    },
    adminSignInToDemo: async () =>
      admin.signIn(
        await desk.demo.administrator(),
        desk.servers.dialerFor(BLANK_SIGN_IN_FORM),
        guarded,
      ),
    adminSignOut: () => admin.signOut(),
    adminSession: async () => admin.session,

    adminList: (collection) => admin.sitting.resources.list(collection),
    adminRead: (target) => admin.sitting.resources.read(target),
    adminSave: ({ changes, seen, override, ...target }) =>
      admin.sitting.resources.save(target, { changes, seen, override }),
    adminUsage: (target) => usageOf(admin.sitting.resources, target),
    adminDelete: (target) => admin.sitting.resources.delete(target),
    adminRehearse: (input) => rehearse(admin.sitting.resources, input, allowedPopHosts(desk.store)),

    adminPreviewImport: ({ bookId, file }) =>
      admin.sitting.contactImport.preview(bookId, Buffer.from(file, 'base64')),
    adminImport: ({ previewId }) => admin.sitting.contactImport.import(previewId, host.folder),
    adminExport: async ({ bookId }) =>
      offerFile(host, await admin.sitting.contactImport.export(bookId)),

    adminDiagnostics: () => admin.diagnose(),

    rejoinDemo: ({ role }) => desk.rejoinDemo(role),
  };
}
