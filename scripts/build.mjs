import { build } from 'esbuild';
import { ROOT } from './tools.mjs';

await build({
  absWorkingDir: ROOT,
  entryPoints: { extension: 'extension/index.ts', probe51: 'cli/index.ts' },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // The CommonJS builds of some packages load their parts in a way that a bundler cannot follow.
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  minifySyntax: true,
  sourcemap: true,
  logLevel: 'warning',
});
