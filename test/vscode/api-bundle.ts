import { buildSync } from 'esbuild';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/tools';

/** Compiles the API suite for the extension host, and gives the file that exports `run`. */
export function buildApiSuite() {
  const source = join(__dirname, 'api');
  const outdir = join(ROOT, '.cache', 'api-suite');
  buildSync({
    entryPoints: readdirSync(source).map((name) => join(source, name)),
    outdir,
    format: 'cjs',
    bundle: true,
    packages: 'external',
    platform: 'node',
  });
  return join(outdir, 'index.js');
}
