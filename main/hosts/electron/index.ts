import { app, powerMonitor, utilityProcess } from 'electron';
import { dataFolder } from '../../storage/folder';
import { openDesk } from '../open-desk';
import { connectWindows } from './ipc';
import { PopWindows } from './pops';
import { Quitting } from './quitting';
import { prepareForWindows, registerAppScheme } from './window';
import { Windows } from './windows';

app.setPath('userData', dataFolder());
registerAppScheme();

void app.whenReady().then(async () => {
  prepareForWindows();
  const windows = new Windows();
  const pops = new PopWindows();
  const { desk, dispatch } = await openDesk({
    demo: process.argv.includes('--demo'),
    fork: (script, args) =>
      utilityProcess.fork(script, args, {
        serviceName: 'Floorwatch simulator',
        stdio: ['ignore', 'pipe', 'inherit'],
      }),
    openPop: (pop) => pops.open(pop),
    showWindow: (name) => windows.show(name),
    quit: () => quitting.confirm(),
  });
  const quitting = new Quitting(desk, windows.show('main'));
  connectWindows(windows, desk.store, dispatch);
  powerMonitor.on('resume', () => desk.resumed());
});
