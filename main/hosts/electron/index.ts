import { app, powerMonitor, utilityProcess } from 'electron';
import { dataFolder } from '../../storage/folder';
import { openDesk } from '../open-desk';
import { connectWindow } from './ipc';
import { Quitting } from './quitting';
import { createWindow, prepareForWindows, registerAppScheme } from './window';

app.setPath('userData', dataFolder());
registerAppScheme();

void app.whenReady().then(async () => {
  prepareForWindows();
  const { desk, dispatch } = await openDesk({
    demo: process.argv.includes('--demo'),
    fork: (script, args) =>
      utilityProcess.fork(script, args, {
        serviceName: 'Floorwatch simulator',
        stdio: ['ignore', 'pipe', 'inherit'],
      }),
    quit: () => quitting.confirm(),
  });
  const window = createWindow();
  const quitting = new Quitting(desk, window);
  connectWindow(window, desk.store, dispatch);
  powerMonitor.on('resume', () => desk.resumed());
});
