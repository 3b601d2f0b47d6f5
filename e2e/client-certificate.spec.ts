import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import { pinsFor } from '../test/support/pins';
import { expect, test } from './fixtures';

/** Puts a certificate where Chromium on Linux looks for the user's own. */
function installCertificate(home: string, name: string): void {
  const store = join(home, '.pki', 'nssdb');
  mkdirSync(store, { recursive: true });
  const certutil = (...args: string[]) =>
    execFileSync('certutil', ['-d', `sql:${store}`, ...args], { stdio: 'pipe' });
  certutil('-N', '--empty-password');
  const seed = join(store, 'key4.db');
  certutil('-S', '-x', '-n', name, '-s', `CN=${name}`, '-t', ',,', '-z', seed);
}

/** It asks for a certificate, and answers with the name in the one that it got. */
async function startAskingServer() {
  const subject = [{ name: 'commonName', value: 'crm.test' }];
  const { cert, private: key } = await generate(subject, { keyType: 'ec', algorithm: 'sha256' });
  const options = { cert, key, requestCert: true, rejectUnauthorized: false };
  const server = createServer(options, ({ socket }, response) =>
    response.end(socket.getPeerCertificate().subject?.CN ?? 'nobody'),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `https://127.0.0.1:${server.address().port}/`;
  return { url, close: () => server.close().closeAllConnections() };
}

for (const [choice, seenAs] of [
  ['Send none', 'nobody'],
  ['Send Ada Example', 'Ada Example'],
]) {
  test(`a site that asks for a certificate sees ${seenAs} after “${choice}” @workstation`, async ({
    home,
    launch,
  }) => {
    test.skip(process.platform !== 'linux', 'It uses Linux’s certificate store');
    installCertificate(home, 'Ada Example');
    const { url, close } = await startAskingServer();
    try {
      const settings = { version: 1, pins: await pinsFor([url]) };
      writeFileSync(join(home, 'settings.json'), JSON.stringify(settings));
      const { electron } = await launch([], { HOME: home });
      const visit = await electron.evaluate(
        async ({ BrowserWindow, dialog }, { url, choice }) => {
          const questions: string[] = [];
          // Playwright cannot press a button of the system's dialog.
          dialog.showMessageBox = async (_window, { message, buttons, defaultId }) => {
            questions.push(`${message} ${buttons[defaultId]}`);
            return { response: buttons.findIndex((button) => button.startsWith(choice)) };
          };
          const { webContents } = new BrowserWindow();
          await webContents.loadURL(url);
          return {
            questions,
            page: await webContents.executeJavaScript('document.body.innerText'),
          };
        },
        { url, choice },
      );
      expect(visit).toEqual({
        questions: [`${new URL(url).host} asks for a certificate that says who you are. Send none`],
        page: seenAs,
      });
    } finally {
      close();
    }
  });
}
