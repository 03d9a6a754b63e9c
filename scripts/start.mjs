import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { startCodeServer } from './code-server.mjs';
import { installDependencies, node, ROOT } from './tools.mjs';

const windows = process.platform === 'win32';
const examples = join(ROOT, 'examples');
const hasCode = (process.env.PATH ?? '')
  .split(delimiter)
  .some((folder) => existsSync(join(folder, windows ? 'code.cmd' : 'code')));

if (hasCode) {
  installDependencies();
  node(['scripts/build.mjs']);
  // On Windows `code` is a batch file, which only cmd.exe can start.
  const args = [`--extensionDevelopmentPath=${join(ROOT, '.')}`, examples].map((arg) =>
    windows ? `"${arg.replace(/\\$/, '')}"` : arg,
  );
  process.exitCode = spawnSync('code', args, { stdio: 'inherit', shell: windows }).status ?? 1;
} else {
  const profile = join(ROOT, '.cache', 'start');
  const vsix = join(profile, 'probe51.vsix');
  mkdirSync(profile, { recursive: true });
  node(['scripts/package.mjs', vsix]);
  const password = randomBytes(12).toString('base64url');
  const { url } = await startCodeServer({ profile, extensions: [vsix], password });
  console.log(`\nOpen ${url}?folder=${encodeURIComponent(examples)}\nPassword: ${password}\nCtrl-C ends the server.`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(0));
}
