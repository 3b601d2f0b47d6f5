// Usage: node scripts/bench.js NAME [options]. Runs e2e/bench/NAME.ts against a fresh build.
import { join } from 'node:path';
import { buildIfStale } from './lib/build.js';
import { ensureDependencies } from './lib/dependencies.js';
import { ROOT } from './lib/run.js';

ensureDependencies();
buildIfStale();
const { runnerImport } = await import('vite');
const [name, ...args] = process.argv.slice(2);
/** @type {{ module: { run(args: string[]): Promise<void> } }} */
const { module } = await runnerImport(join(ROOT, 'e2e', 'bench', `${name}.ts`), {
  resolve: { alias: { '@common': join(ROOT, 'common') } },
});
await module.run(args);
