import { z } from 'zod';
import type { AdminSession, ImportPreview, ImportReport } from './admin/answers';
import type { NodeDiagnostics, Rehearsal, Saved, Usage } from './admin/answers';
import type { Kept } from './admin/kept';
import { KINDS, type Item } from './admin/resource';
import { nothing } from './fields';
import type { Exported } from './model/history';

/** It goes into a path, where no escaping makes a segment of dots harmless. */
const id = z
  .string()
  .max(256)
  .regex(/[^.]/)
  .regex(/^\P{C}*$/u);
const key = z.string().max(64);
const text = z.string().max(1_000_000);
const values = z.record(key, z.union([text, z.array(z.record(key, text)).max(2000)]));
const collection = z.object({ kind: z.enum(KINDS), bookId: id.optional() });
const target = collection.extend({ id: id.optional() });
const item = collection.extend({ id });

/** The configuration APIs, under an administrator's own credentials. They need no phone sign-in. */
export const adminSchemas = {
  /** `server` may name either node. */
  adminSignIn: z.object({
    server: z.string().trim().max(256),
    secondary: z.string().trim().max(256).optional(),
    id: z.string().trim().max(256),
    password: z.string().max(4096),
    allowPlainHttp: z.boolean(),
    proxy: z.string().trim().max(256),
  }),
  adminSignInToDemo: nothing,
  /** Administration also ends when a phone session does, and when Finesse refuses the password. */
  adminSignOut: nothing,
  adminSession: nothing,

  /** What this administrator had typed, and where they were, before the window was reloaded. */
  adminKept: nothing,
  /** With no changes, the draft is dropped. */
  adminKeepDraft: z.object({ target, changes: values, seen: values }),
  adminKeepPlace: z.object({
    page: z.enum([...KINDS, 'diagnostics']).exclude(['systemVariables']),
    bookId: id.optional(),
    opened: z.record(z.string().max(1024), z.string().max(256)),
    sampleCall: values,
  }),

  adminList: collection,
  adminRead: target,
  /**
   * `changes` holds only the fields that the user changed. The rest stay as the server has them.
   * `seen` is what those fields held when the user began, which shows what others have done since.
   */
  adminSave: target.extend({
    changes: values,
    seen: values.optional(),
    override: z.boolean().optional(),
    erase: z.boolean().optional(),
  }),
  adminUsage: item,
  adminDelete: item,

  /** Says what a workflow or action, with these changes, would do on this call. It does nothing. */
  adminRehearse: z.object({
    kind: z.enum(['workflows', 'workflowActions']),
    id: id.optional(),
    changes: values,
    call: values,
  }),

  /** `file` is in Base64. Only the newest preview can be imported. */
  adminPreviewImport: z.object({ bookId: id, file: z.string(), fileName: z.string().max(1024) }),
  adminImport: z.object({ previewId: id }),
  /** Waits for the last import, and reports on it again. */
  adminImportReport: nothing,
  /** Reads the book back again, and puts right what the last import left as question marks. */
  adminFinishImport: nothing,
  adminCloseImport: nothing,
  adminExport: z.object({ bookId: id }),

  adminDiagnostics: nothing,

  /** Signs in afresh to the running simulator, which is when an administrator's changes arrive. */
  rejoinDemo: z.object({ role: z.enum(['supervisor', 'agent']) }),
};

export interface AdminOutputs {
  adminSignIn: AdminSession;
  adminSignInToDemo: AdminSession;
  adminSession: AdminSession | null;
  adminKept: Kept;
  adminList: Item[];
  adminRead: Item;
  adminSave: Saved;
  adminUsage: Usage;
  adminRehearse: Rehearsal;
  adminPreviewImport: ImportPreview;
  adminImport: ImportReport;
  adminImportReport: ImportReport;
  adminFinishImport: ImportReport;
  adminExport: Exported;
  adminDiagnostics: NodeDiagnostics[];
}
