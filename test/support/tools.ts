import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');
export const PROBE51 = join(ROOT, 'dist', 'probe51.js');

const PACKAGES = { s51: 'sdcc-ucsim', sdas8051: 'sdcc' };

export function findTool(tool: string) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders
    .flatMap((folder) => [join(folder, tool), join(folder, `${tool}.exe`)])
    .find((path) => existsSync(path));
}

/** Call inside `describe`: skips the suite if an outside tool is missing, or fails it in CI. */
export function needs(...tools: string[]) {
  before(function () {
    const missing = tools.filter((tool) => !findTool(tool)).map((tool) => PACKAGES[tool] ?? tool);
    if (missing.length === 0) return;
    const advice = `Install ${missing.join(' and ')} to run this suite (Debian: apt install ${missing.join(' ')}).`;
    if (process.env.CI === 'true') throw new Error(advice);
    console.log(`    Skipped. ${advice}`);
    this.skip();
  });
}

let scratch: string | undefined;

/** A new folder with these files in it. It goes when the process ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  if (!scratch) {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'probe51-')));
    process.on('exit', () => rmSync(scratch!, { recursive: true, force: true, maxRetries: 3 }));
  }
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs an outside tool, which must succeed, and gives its stdout. */
export function tool(command: string, args: string[], cwd: string, input?: string) {
  const stdin = input === undefined ? 'ignore' : 'pipe';
  return execFileSync(command, args, {
    cwd,
    input,
    encoding: 'latin1',
    stdio: [stdin, 'pipe', 'pipe'],
    maxBuffer: 1 << 28,
  });
}

/** Runs the built `probe51` command. */
export function probe51(args: string[], cwd: string, input: string | Uint8Array = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [PROBE51, ...args], {
    cwd,
    input,
    timeout: 50_000,
    maxBuffer: 1 << 28,
  });
  return { status, stdout: stdout.toString('latin1'), stderr: stderr.toString() };
}
