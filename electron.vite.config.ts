import { resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

const at = (path: string): string => resolve(import.meta.dirname, path);
const alias = { '@common': at('common') };

// The command line runs on the user's Node, and the page in the user's browser as well as Electron.
const NODE = 'node20.19';
const BROWSER = 'es2023';

const commonJs = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name]-[hash].cjs',
} as const;

// The bundled libraries' licences ask that their notices travel with them.
const license = { fileName: 'THIRD-PARTY-LICENSES.md' };

export default defineConfig({
  main: {
    resolve: { alias },
    // The ws package would otherwise look for its optional native add-ons.
    define: { 'process.env.WS_NO_BUFFER_UTIL': 'true', 'process.env.WS_NO_UTF_8_VALIDATE': 'true' },
    build: {
      target: NODE,
      license,
      rolldownOptions: {
        input: {
          electron: at('main/hosts/electron/index.ts'),
          floorwatch: at('main/hosts/cli/index.ts'),
          history: at('main/storage/history/worker.ts'),
        },
        output: commonJs,
      },
    },
  },
  preload: {
    resolve: { alias },
    build: {
      target: NODE,
      rolldownOptions: {
        input: {
          electron: at('preload/electron.ts'),
          browser: at('preload/browser.ts'),
          gadget: at('preload/gadget/index.ts'),
        },
        output: commonJs,
      },
    },
  },
  renderer: {
    root: at('renderer'),
    resolve: { alias },
    plugins: [vue()],
    build: {
      target: BROWSER,
      license,
      minify: true,
      // The content security policy admits no data: URLs.
      assetsInlineLimit: 0,
      rolldownOptions: { input: at('renderer/index.html') },
    },
  },
});
