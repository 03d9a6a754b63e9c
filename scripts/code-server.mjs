// code-server is VS Code's own workbench and extension host, served to a browser. It comes from npm,
// so it works where VS Code cannot be downloaded.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { node24 } from './node-24.mjs';
import { installInto, npm, ROOT } from './tools.mjs';

const FOLDER = join(ROOT, '.cache', 'code-server');
const HOME = join(FOLDER, 'node_modules', 'code-server');
const ENTRY = join(HOME, 'out', 'node', 'entry.js');

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'chat.disableAIFeatures': true,
};
const QUIET = ['telemetry', 'update-check', 'getting-started-override', 'proxy'];

function installCodeServer() {
  const done = join(FOLDER, 'installed');
  if (existsSync(done)) return;
  console.log('Installing code-server into .cache (about 800 MB, once).');
  installInto(FOLDER, 'code-server@4.139.1');
  npm(['install', '--omit=dev', '--ignore-scripts'], join(HOME, 'lib', 'vscode'));
  writeFileSync(done, '');
}

/** Serves VS Code on the loopback address, with the extensions installed and all its data under `profile`. */
export async function startCodeServer({ profile, extensions, password, settings = {}, env = {}, trusted = true }) {
  installCodeServer();
  const node = node24();
  mkdirSync(join(profile, 'data', 'User'), { recursive: true });
  writeFileSync(join(profile, 'data', 'User', 'settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  const homes = { XDG_CONFIG_HOME: join(profile, 'config'), XDG_DATA_HOME: join(profile, 'share') };
  const options = { env: { ...process.env, ...homes, EXTENSIONS_GALLERY: '{}', PASSWORD: password, ...env } };
  const common = [ENTRY, '--user-data-dir', join(profile, 'data'), '--extensions-dir', join(profile, 'extensions')];
  const installs = extensions.flatMap((vsix) => ['--install-extension', vsix]);
  execFileSync(node, [...common, ...installs, '--force'], { ...options, stdio: 'pipe' });

  const flags = [
    '--bind-addr',
    '127.0.0.1:0',
    '--auth',
    password ? 'password' : 'none',
    ...QUIET.map((name) => `--disable-${name}`),
    ...(trusted ? ['--disable-workspace-trust'] : []),
  ];
  const detached = process.platform !== 'win32';
  const server = spawn(node, [...common, ...flags], { ...options, detached, stdio: ['ignore', 'pipe', 'ignore'] });
  const stop = () => {
    process.off('exit', stop);
    if (server.exitCode === null) process.kill(detached ? -server.pid : server.pid, 'SIGKILL');
  };
  process.on('exit', stop);
  const url = await new Promise((resolve, reject) => {
    server.on('exit', (status) => reject(new Error(`code-server ended with status ${status}.`)));
    server.stdout.on('data', (data) => {
      const match = /listening on (http:\S+)/.exec(data);
      if (match) resolve(match[1]);
    });
  });
  return { url, stop };
}
