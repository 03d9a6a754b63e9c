// Runs the API suite in a desktop VS Code, which @vscode/test-electron downloads.
import { runTests } from '@vscode/test-electron';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT } from '../support/tools';
import { buildApiSuite } from './api-bundle';

const workspace = folderWith();
cpSync(join(ROOT, 'examples'), workspace, { recursive: true });
runTests({
  extensionDevelopmentPath: ROOT,
  extensionTestsPath: buildApiSuite(),
  launchArgs: [workspace, '--disable-extensions', '--disable-workspace-trust'],
}).catch((error) => {
  console.error(String(error));
  process.exitCode = 1;
});
