import { app, powerMonitor, utilityProcess } from 'electron';
import { postNotice } from '../../desk/notices';
import { setWorkstation } from '../../desk/workstation/state';
import { dataFolder } from '../../storage/folder';
import { openManagedSettings } from '../../storage/managed-settings';
import { openDesk } from '../open-desk';
import { askBeforeSendingCertificates } from './client-certificates';
import { clearFramesAtSignIn, routeFrames, trustPinsInFrames } from './gadget-frames';
import { connectWindows } from './ipc';
import { systemKeychain } from './keychain';
import { Launches } from './launches';
import { systemLoginItem } from './login-item';
import { showMenus } from './menus';
import { PopWindows } from './pops';
import { Quitting } from './quitting';
import { saveFile } from './save-file';
import { promptSignOn } from './sign-on';
import { reportUncaughtErrors } from './uncaught-errors';
import { prepareForWindows, registerAppScheme } from './window';
import { Windows } from './windows';

app.setPath('userData', dataFolder());
// A second copy would fight the first for the XMPP session, the settings and the history.
if (app.requestSingleInstanceLock()) void start();
else app.quit();

async function start(): Promise<void> {
  const launches = new Launches();
  registerAppScheme();
  await app.whenReady();
  prepareForWindows();
  askBeforeSendingCertificates();
  const settings = await openManagedSettings();
  trustPinsInFrames(settings);
  const windows = new Windows(settings);
  const pops = new PopWindows();
  const { desk, dispatch } = openDesk({
    settings,
    demo: process.argv.includes('--demo'),
    fork: (script, args) =>
      utilityProcess.fork(script, args, {
        serviceName: 'Floorwatch simulator',
        stdio: ['ignore', 'pipe', 'inherit'],
      }),
    openPop: (pop) => pops.open(pop),
    showWindow: (name) => windows.show(name),
    saveFile: (file) => saveFile(windows.show('main'), file),
    promptSignOn,
    routeFrames,
    keychain: systemKeychain(),
    loginItem: systemLoginItem(),
    quit: () => quitting.confirm(),
  });
  reportUncaughtErrors(desk.store);
  pops.follow(desk);
  clearFramesAtSignIn(desk.store);
  const quitting = new Quitting(desk, windows.show('main'));
  connectWindows(windows, desk.store, dispatch);
  powerMonitor.on('resume', () => desk.resumed());
  launches.listen((linkedNumber) => {
    if (linkedNumber) setWorkstation(desk.store, { linkedNumber });
    windows.show('main').focus();
  });
  showMenus(desk.store, async (goal, name, input) => {
    const result = await dispatch(name, input);
    if (result.ok) return;
    const message = `Could not ${goal}. ${result.failure.message}`;
    postNotice({ store: desk.store, serverNow: Date.now }, { id: 'menu', message });
    windows.show('main');
  });
}
