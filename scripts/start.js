import { createRequire } from 'node:module';
import { buildIfStale, COMMAND } from './lib/build.js';
import { ensureDependencies } from './lib/dependencies.js';

ensureDependencies();
buildIfStale();
// In this process, so that the command gets our arguments, our terminal and our signals.
createRequire(import.meta.url)(COMMAND);
