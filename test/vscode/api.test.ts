import { createVSIX } from '@vscode/vsce';
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/tools';
import { until } from '../support/until';
import { buildApiSuite } from './api-bundle';
import { useWorkbench } from './workbench';

describe('VS Code through its API', () => {
  // code-server has no option for tests, so a second extension starts the suite.
  const folder = folderWith({
    'package.json': JSON.stringify({
      name: 'starter',
      publisher: 'probe51',
      version: '1.0.0',
      engines: { vscode: '^1.91.0' },
      main: 'main.js',
      activationEvents: ['onStartupFinished'],
      files: ['main.js'],
    }),
    'main.js': 'exports.activate = () => void require(process.env.PROBE51_SUITE).run();',
  });
  const starter = join(folder, 'starter.vsix');
  const results = join(folder, 'results.json');
  before(() =>
    createVSIX({
      cwd: folder,
      packagePath: starter,
      dependencies: false,
      allowMissingRepository: true,
      skipLicense: true,
    }),
  );
  useWorkbench(() => ({ extensions: [starter], env: { PROBE51_SUITE: buildApiSuite(), PROBE51_RESULTS: results } }));

  it('passes the suite in test/vscode/api', async () => {
    const tests = JSON.parse(await until(() => existsSync(results) && readFileSync(results, 'utf8'), 170_000));
    for (const { title, error } of tests) console.log(`      ${error ? '✗' : '✔'} ${title}`);
    assert.ok(tests.length > 0);
    assert.deepEqual(
      tests.filter(({ error }) => error),
      [],
    );
  });
});
