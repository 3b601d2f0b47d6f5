// Builds this system's packages into dist/. Arguments name other targets, such as `dir` or `deb`.
import { join } from 'node:path';
import { build } from './lib/build.js';
import { ensureDependencies } from './lib/dependencies.js';
import { officialElectron } from './lib/electron.js';
import { fail, ROOT } from './lib/run.js';

ensureDependencies();
if (!officialElectron()) fail('Electron’s binary cannot be downloaded, and the packages need it.');
build();

// A secret that is not set arrives empty, which electron-builder takes for a certificate's path.
for (const [name, value] of Object.entries(process.env)) {
  if (value === '') Reflect.deleteProperty(process.env, name);
}
// Only now are its dependencies sure to be installed.
const { buildPackages } = await import('./packaging/packages.js');
const targets = process.argv.slice(2).map((target) => target.replace(/^--/, ''));
await buildPackages(join(ROOT, 'dist'), targets);
