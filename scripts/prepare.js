// npm runs this before it packs, and when it installs from a folder or a git URL.
import { buildIfStale } from './lib/build.js';
import { ensureDependencies } from './lib/dependencies.js';
import { undoGlobalLinkToClone } from './lib/git-install.js';

// `npm ci` runs it too, but wants no build, and is itself run from here.
if (process.env.npm_command !== 'ci') {
  undoGlobalLinkToClone();
  ensureDependencies();
  buildIfStale();
}
