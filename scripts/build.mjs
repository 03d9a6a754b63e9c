import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { noticesFor } from './notices.mjs';
import { ROOT } from './tools.mjs';

const common = {
  absWorkingDir: ROOT,
  outdir: 'dist',
  bundle: true,
  metafile: true,
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: 'warning',
};

const results = await Promise.all([
  build({
    ...common,
    entryPoints: { extension: 'extension/index.ts', probe51: 'cli/index.ts' },
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    // The CommonJS builds of some packages load their parts in a way that a bundler cannot follow.
    mainFields: ['module', 'main'],
    sourcemap: true,
  }),
  build({
    ...common,
    entryPoints: [
      { in: 'extension/webview/index.tsx', out: 'panel' },
      { in: 'extension/webview/styles/index.css', out: 'panel' },
    ],
    // The browser inside the oldest VS Code that the extension runs in.
    target: 'chrome122',
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
  }),
]);

const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync(join(ROOT, 'dist', 'NOTICES.txt'), noticesFor(inputs, ROOT));
