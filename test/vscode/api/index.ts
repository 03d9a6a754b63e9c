import Mocha from 'mocha';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs the `*.suite.ts` files inside the extension host, as @vscode/test-electron expects. */
export async function run() {
  const mocha = new Mocha({ timeout: 60_000, color: false });
  const folder = __dirname;
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.suite.js')))
    mocha.addFile(join(folder, name));
  const results: { title: string; error?: string }[] = [];
  const failures = await new Promise<number>((done) => {
    mocha
      .run(done)
      .on('pass', (test) => results.push({ title: test.fullTitle() }))
      .on('fail', (test, error) => results.push({ title: test.fullTitle(), error: error.stack }));
  });
  if (process.env.PROBE51_RESULTS) writeFileSync(process.env.PROBE51_RESULTS, JSON.stringify(results));
  if (failures > 0) throw new Error(`${failures} tests failed.`);
}
