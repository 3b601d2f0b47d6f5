import { buildIfStale } from './lib/build.js';
import { ensureDependencies } from './lib/dependencies.js';
import { playwright } from './lib/playwright.js';

ensureDependencies();
buildIfStale();
process.exitCode = playwright(['--project', 'screenshots']) ? 0 : 1;
