import { binOf, run } from './run.js';

/**
 * Runs Playwright, on Linux under a virtual display, so that windows neither need nor take a real one.
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {boolean}
 */
export function playwright(args, env = {}) {
  const command = [binOf('@playwright/test', 'playwright'), 'test', ...args];
  const options = { env: { ...process.env, ...env } };
  if (process.platform !== 'linux') return run(process.execPath, command, options);
  const screen = ['-a', '-s', '-screen 0 1920x1200x24'];
  return run('xvfb-run', [...screen, process.execPath, ...command], options);
}
