import { app, powerMonitor, utilityProcess } from 'electron';
import { dataFolder } from '../../storage/folder';
import { openSettings } from '../../storage/settings';
import { openDesk } from '../open-desk';
import { connectWindows } from './ipc';
import { PopWindows } from './pops';
import { Quitting } from './quitting';
import { saveFile } from './save-file';
import { prepareForWindows, registerAppScheme } from './window';
import { Windows } from './windows';

app.setPath('userData', dataFolder());
registerAppScheme();

void app.whenReady().then(async () => {
  prepareForWindows();
  const settings = await openSettings(dataFolder());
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
    quit: () => quitting.confirm(),
  });
  const quitting = new Quitting(desk, windows.show('main'));
  connectWindows(windows, desk.store, dispatch);
  powerMonitor.on('resume', () => desk.resumed());
});
