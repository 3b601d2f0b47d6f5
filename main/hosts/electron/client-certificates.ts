import { app, BrowserWindow, dialog, type Certificate, type WebContents } from 'electron';

/** Left alone, Electron sends the user's first certificate to any server that asks for one. */
export function askBeforeSendingCertificates(): void {
  /** A page opens several connections at once, and one answer serves them all. */
  const openQuestions = new Map<string, Promise<Certificate | undefined>>();
  app.on('select-client-certificate', (event, page, address, certificates, answer) => {
    event.preventDefault();
    const question =
      openQuestions.get(address) ??
      ask(page, address, certificates).finally(() => openQuestions.delete(address));
    openQuestions.set(address, question);
    // Electron throws if it is given `undefined` in place of no argument.
    void question.then((chosen) => (chosen ? answer(chosen) : answer()));
  });
}

async function ask(
  page: WebContents | null,
  address: string,
  certificates: Certificate[],
): Promise<Certificate | undefined> {
  const window = page && BrowserWindow.fromWebContents(page);
  if (!window) return undefined;
  // The sign-on window is hidden until its first page has loaded.
  window.show();
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: `${address} asks for a certificate that says who you are.`,
    detail: 'Send one only if you expect to sign in to this site.',
    buttons: ['Send none', ...certificates.map(label)],
    defaultId: 0,
    cancelId: 0,
  });
  return certificates[response - 1];
}

function label({ subjectName, issuerName, validExpiry }: Certificate): string {
  const expiry = new Date(validExpiry * 1000).toLocaleDateString();
  return `Send ${subjectName} (from ${issuerName}, valid until ${expiry})`;
}
