// Runs each *.bench.ts in a process of its own. Arguments choose some by name: npm run bench -- assembler
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';

const wanted = process.argv.slice(2);
const names = readdirSync(__dirname).flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of names.filter((name) => wanted.length === 0 || wanted.includes(name))) {
  // Bundled as the product is, since that turns its enums into constants.
  const outfile = join(__dirname, '..', '.cache', 'bench', `${name}.js`);
  buildSync({
    entryPoints: [join(__dirname, `${name}.bench.ts`)],
    outfile,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  console.log(`\n${name}`);
  if (spawnSync(process.execPath, ['--expose-gc', outfile], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
