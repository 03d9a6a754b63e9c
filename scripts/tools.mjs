import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Runs a script with this Node, with no shell in between. Ends the process if it fails. */
export function node(args, options = {}) {
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

export function npm(args, cwd = ROOT) {
  const quiet = [...args, '--no-audit', '--no-fund', '--loglevel=error'];
  // On Windows only a shell can start `npm`, but under `npm run` its script is known.
  if (process.env.npm_execpath) return node([process.env.npm_execpath, ...quiet], { cwd });
  const { status } = spawnSync('npm', quiet, { cwd, stdio: 'inherit', shell: process.platform === 'win32' });
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs a package in a folder of its own, apart from the project's dependencies. */
export function installInto(folder, name) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  npm(['install', '--save-exact', '--ignore-scripts', name], folder);
}

/** The script behind a dependency's command. */
export function bin(name, command = name) {
  const folder = join(ROOT, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}

export function installDependencies() {
  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const missing = Object.keys(devDependencies).some((name) => !existsSync(join(ROOT, 'node_modules', name)));
  if (missing) npm(['ci', '--include=dev', '--ignore-scripts']);
}
