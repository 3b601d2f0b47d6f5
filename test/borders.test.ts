import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

test.each([
  ['common/a.ts', "import 'node:fs';"],
  ['common/a.ts', 'document.close();'],
  ['renderer/floor/a.ts', "import '../../main/desk/desk';"],
  ['renderer/a.ts', "void fetch('/');"],
  ['simulator/rest/a.ts', "import '@common/state';"],
  ['main/desk/a.ts', "import '../../simulator';"],
  ['main/desk/a.ts', "import 'electron';"],
  ['main/finesse/a.ts', "import '../connection/link';"],
  ['main/hosts/cli/a.ts', "import 'electron';"],
])('%s may not say %s', async (filePath, code) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([expect.stringMatching(/^no-restricted-/)]);
});
