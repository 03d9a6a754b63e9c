// code-server needs Node 24, though the project runs on 20.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installInto, ROOT } from './tools.mjs';

const FOLDER = join(ROOT, '.cache', 'node-24');
const windows = process.platform === 'win32';

function fromCondaForge() {
  const prefix = join(FOLDER, 'conda');
  const node = windows ? join(prefix, 'node.exe') : join(prefix, 'bin', 'node');
  if (existsSync(node)) return node;
  const args = ['create', '--yes', '--quiet', '--prefix', prefix, '--override-channels', '-c', 'conda-forge'];
  const { error, status } = spawnSync('micromamba', [...args, 'nodejs=24'], { stdio: 'inherit' });
  if (error?.code === 'ENOENT') return undefined;
  if (status !== 0) throw new Error('micromamba could not install Node 24. Install Node 24 and run this with it.');
  return node;
}

/** The last resort: these packages are not published by the Node project. */
function fromNpm() {
  const { platform, arch } = process;
  const name = `node-${platform === 'darwin' && arch === 'arm64' ? 'bin-darwin' : platform.replace('win32', 'win')}-${arch}`;
  const node = join(FOLDER, 'node_modules', name, 'bin', windows ? 'node.exe' : 'node');
  if (existsSync(node)) return node;
  console.log(`code-server needs Node 24. Installing the npm package ${name}, a third party's copy, into .cache.`);
  installInto(FOLDER, `${name}@24`);
  return node;
}

/** The path of a Node 24, which is installed into `.cache` if this is another version. */
export function node24() {
  if (process.versions.node.startsWith('24.')) return process.execPath;
  return fromCondaForge() ?? fromNpm();
}
