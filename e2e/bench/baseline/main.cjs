const { join } = require('node:path');
const { app, BrowserWindow } = require('electron');

app.setPath('userData', process.env.FLOORWATCH_HOME);
app.whenReady().then(() => {
  // As if Finesse's administrator had allowed this page's origin.
  const webPreferences = { webSecurity: false };
  const window = new BrowserWindow({
    width: 1440,
    height: 860,
    useContentSize: true,
    webPreferences,
  });
  // As if the simulator's certificate were in the system's store.
  window.webContents.session.setCertificateVerifyProc((_request, accept) => accept(0));
  window.loadFile(join(__dirname, 'index.html'));
});
