// Usage: node scripts/bench.js NAME [options]. Runs e2e/bench/NAME.ts against a fresh build.
import { join } from 'node:path';
import { buildIfStale } from './lib/build.js';
import { ensureDependencies } from './lib/dependencies.js';
import { fail, ROOT, underVirtualDisplay } from './lib/run.js';
import { ensureSystemPackages } from './lib/system-packages.js';

ensureDependencies();
buildIfStale();
const [name, ...args] = process.argv.slice(2);
if (name === 'speed' && process.platform !== 'linux')
  fail('This benchmark reads /proc, so it needs Linux.');
if (name === 'speed' && !process.env.DISPLAY) {
  ensureSystemPackages();
  process.exit(underVirtualDisplay([import.meta.filename, name, ...args]) ? 0 : 1);
}

const { runnerImport } = await import('vite');
/** @type {{ module: { run(args: string[]): Promise<void> } }} */
const { module } = await runnerImport(join(ROOT, 'e2e', 'bench', `${name}.ts`), {
  resolve: { alias: { '@common': join(ROOT, 'common') } },
});
await module.run(args);
