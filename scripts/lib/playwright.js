import { binOf, underVirtualDisplay } from './run.js';

/**
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {boolean}
 */
export function playwright(args, env = {}) {
  const command = [binOf('@playwright/test', 'playwright'), 'test', ...args];
  return underVirtualDisplay(command, { env: { ...process.env, ...env } });
}
