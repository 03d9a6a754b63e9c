import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import { folderWith, ROOT } from './support/tools';
import { vsix } from './vscode/workbench';

describe('what users install', () => {
  it("runs firmware from npm pack's tarball, outside the checkout", function () {
    this.timeout(180_000);
    const folder = folderWith({ 'package.json': '{}', 'hello.asm': " MOV SCON,#80h\n MOV SBUF,#'!'\n SJMP $\n" });
    const npm = (command: string, cwd: string) => execSync(`npm ${command}`, { cwd, encoding: 'utf8', stdio: 'pipe' });
    npm(`pack --pack-destination "${folder}"`, ROOT);
    npm(`install --offline --no-audit ./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`, folder);
    assert.equal(npm('exec --offline --no -- probe51 run hello.asm', folder), '!');
    assert.deepEqual(
      readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.')),
      ['probe51'],
    );
  });

  it('has a .vsix under 2 MB, with no sources, maps or build output', async () => {
    assert.ok(statSync(vsix()).size < 2e6);
    const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
    assert.ok(files.includes('dist/probe51.js'));
    assert.deepEqual(
      files.filter((file) => /\.(ts|tsx|map|hex|ihx)$|^(test|docs|node_modules)\//.test(file)),
      [],
    );
  });
});
