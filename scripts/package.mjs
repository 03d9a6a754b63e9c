import { join } from 'node:path';
import { bin, installDependencies, node, ROOT } from './tools.mjs';

const output = process.argv[2] ?? join(ROOT, 'probe51.vsix');
installDependencies();
node(['scripts/build.mjs']);
node([
  bin('@vscode/vsce', 'vsce'),
  'package',
  '--no-dependencies',
  '--allow-missing-repository',
  '--no-rewrite-relative-links',
  '--out',
  output,
]);
