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
      const secondary = typed.secondary ?? (typed.server === known.server ? known.secondary : '');
      const form = desk.servers.permitted({ ...known, ...typed, secondary });
      const rememberedPeer = desk.servers.clusterFor({ ...form, password: '' }).second?.url;
      const userId = desk.store.values.user?.id;
      return admin.signIn(
        { ...form, id, password, userId, rememberedPeer },
        desk.servers.dialerFor(form),
        guarded,
      );
    },
    adminSignInToDemo: async () =>
      admin.signIn(
        await desk.demo.administrator(),
        desk.servers.dialerFor(BLANK_SIGN_IN_FORM),
        guarded,
      ),
    adminSignOut: () => admin.signOutAndForget(),
    adminSession: async () => admin.session,

    adminKept: () => admin.kept(),
    adminKeepDraft(draft) {
      const { resources } = admin.sitting;
      resources.kept.keepDraft(draft, resources.describe(draft.target.kind).fields);
    },
    adminKeepPlace: (place) => void (admin.sitting.resources.kept.place = place),

    adminList: (collection) => admin.sitting.resources.sorted(collection),
    adminRead: (target) => admin.sitting.resources.read(target),
    adminSave: ({ changes, seen, override, erase, ...target }) =>
      admin.sitting.resources.save(target, { changes, seen, override, erase }),
    adminUsage: (target) => usageOf(admin.sitting.resources, target),
    adminDelete: (target) => admin.sitting.resources.delete(target),
    adminRehearse: (input) => rehearse(admin.sitting.resources, input, allowedPopHosts(desk.store)),

    adminPreviewImport: ({ bookId, file, fileName }) =>
      admin.sitting.contactImport.preview(
        bookId,
        { name: fileName, bytes: Buffer.from(file, 'base64') },
        host.folder,
      ),
    adminImport: ({ previewId }) => admin.sitting.contactImport.import(previewId, host.folder),
    adminImportReport: () => admin.sitting.contactImport.report,
    adminFinishImport: () => admin.sitting.contactImport.finishAgain(),
    adminCloseImport: () => void (admin.sitting.resources.kept.lastImport = null),
    adminExport: async ({ bookId }) =>
      offerFile(host, await admin.sitting.contactImport.export(bookId)),

    adminDiagnostics: () => admin.diagnose(),

    rejoinDemo: ({ role }) => desk.rejoinDemo(role),
  };
}
