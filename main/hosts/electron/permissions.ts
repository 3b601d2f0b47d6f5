import type { Session } from 'electron';

/** For someone else's pages. Electron grants whatever either handler is not there to refuse. */
export function grantNothing(session: Session): void {
  session.setPermissionRequestHandler((_page, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
}
