// Every check, in one command. It goes on after a failure, so that one run shows them all.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './lib/build.js';
import { NoElectronError } from './lib/conda-electron.js';
import { ensureDependencies } from './lib/dependencies.js';
import { electronForTests } from './lib/electron.js';
import { playwright } from './lib/playwright.js';
import { binOf, fail, ROOT, run } from './lib/run.js';
import { ensureSystemPackages } from './lib/system-packages.js';

const RESULTS = join(ROOT, 'test-results');
const tally = { passed: 0, failed: 0 };

/** @type {(name: string, ...args: string[]) => boolean} */
const tool = (name, ...args) => run(process.execPath, [binOf(name), ...args]);

/**
 * @param {string} title
 * @param {() => boolean} check
 * @param {() => { passed: number, failed: number } | undefined} [counts] the tests inside it
 */
function step(title, check, counts) {
  console.log(`\n== ${title}`);
  const startedAt = Date.now();
  const ok = check();
  const { passed, failed } = counts?.() ?? { passed: Number(ok), failed: 0 };
  tally.passed += passed;
  tally.failed += Math.max(failed, Number(!ok));
  console.log(
    `${title}: ${ok ? 'ok' : 'FAILED'} in ${Math.round((Date.now() - startedAt) / 1000)} s`,
  );
}

/**
 * @param {string} name
 * @returns {ReturnType<typeof JSON.parse>}
 */
function report(name) {
  const path = join(RESULTS, name);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

/** @returns {string | undefined} why the tests in Electron cannot run on this machine */
function whyNoElectron() {
  try {
    electronForTests();
    return undefined;
  } catch (error) {
    if (error instanceof NoElectronError) return error.message;
    throw error;
  }
}

ensureDependencies();
ensureSystemPackages();
const noElectron = whyNoElectron();
if (noElectron && process.argv.includes('--require-electron')) fail(noElectron);
const hosts = noElectron ? ['browser'] : ['electron', 'browser'];
build();
rmSync(RESULTS, { recursive: true, force: true });

step('Lint and import borders', () => tool('eslint', '--max-warnings', '0', '.'));
step('Format', () => tool('prettier', '--check', '--log-level', 'warn', '.'));
step('Types of main', () => tool('vue-tsc', '-p', 'tsconfig.json'));
step('Types of the renderer', () => tool('vue-tsc', '-p', 'renderer/tsconfig.json'));
step(
  'Unit and wire tests',
  () =>
    tool(
      'vitest',
      'run',
      '--reporter=dot',
      '--reporter=json',
      `--outputFile=${RESULTS}/vitest.json`,
    ),
  () => {
    const found = report('vitest.json');
    return found && { passed: found.numPassedTests, failed: found.numFailedTests };
  },
);
step(
  'Playwright',
  () =>
    playwright(['--project', ...hosts, '--reporter=dot,json'], {
      PLAYWRIGHT_JSON_OUTPUT_FILE: join(RESULTS, 'playwright.json'),
    }),
  () => {
    const stats = report('playwright.json')?.stats;
    return stats && { passed: stats.expected, failed: stats.unexpected + stats.flaky };
  },
);

if (noElectron) {
  console.log(`\nSKIPPED: every test in Electron, and the tests of the packages. ${noElectron}`);
}
console.log(`\n${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed ? 1 : 0;
