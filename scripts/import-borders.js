// What each folder may not import, as ESLint configuration. docs/architecture.md gives the reasons.
import { builtinModules } from 'node:module';

/** @typedef {{ regex: string, message: string }} Ban */

/** @type {(...names: string[]) => Ban} */
const folders = (...names) => ({
  regex: `^(@|(\\.\\./)+)(${names.join('|')})(/|$)`,
  message: `This folder may not depend on ${names.join(', ')}.`,
});

/** @type {Ban} */
const node = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'Node belongs to main/ and simulator/.',
};
/** @type {Ban} */
const electron = {
  regex: '^electron(/|$)',
  message: 'Electron belongs to main/hosts/electron/ and preload/.',
};
/** @type {Ban} */
const wire = {
  regex: '^(@xmpp/|ltx|ws$)',
  message: 'XML and the network belong to main/.',
};
/** @type {Ban} */
const views = { regex: '^(vue|pinia)$', message: 'Vue belongs to renderer/.' };

/**
 * @param {string} files
 * @param {Ban[]} patterns
 * @param {string[]} [bannedGlobals]
 * @returns {import('eslint').Linter.Config & { ignores: string[] }}
 */
function border(files, patterns, bannedGlobals = []) {
  return {
    files: [files],
    ignores: [],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...bannedGlobals],
    },
  };
}

const network = ['fetch', 'WebSocket', 'XMLHttpRequest', 'EventSource', 'DOMParser'];
const host = [views, folders('renderer', 'preload', 'simulator')];
const core = [...host, electron, folders('hosts')];

// A later entry replaces an earlier one for the files that both match.
export const borders = [
  border(
    'common/**',
    [node, electron, wire, views, folders('main', 'preload', 'renderer', 'simulator')],
    [...network, 'window', 'document', 'process', 'Buffer'],
  ),
  border('renderer/**', [node, electron, wire, folders('main', 'preload', 'simulator')], network),
  border('preload/**', [node, wire, views, folders('main', 'renderer', 'simulator')]),
  border('simulator/**', [electron, views, folders('main', 'common', 'preload', 'renderer')]),
  border('main/**', core),
  border('main/connection/**', [...core, folders('desk')]),
  border('main/{finesse,xmpp,xml,net,runtime,storage}/**', [
    ...core,
    folders('desk', 'connection'),
  ]),
  border('main/hosts/**', [...host, electron]),
  border('main/hosts/electron/**', host),
  // The command line starts the simulator, and then has nothing more to do with it.
  border('main/hosts/cli/index.ts', [views, electron, folders('renderer', 'preload')]),
];
