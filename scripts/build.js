import { build } from './lib/build.js';
import { ensureDependencies } from './lib/dependencies.js';

ensureDependencies();
build();
