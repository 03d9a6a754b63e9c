import { readdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { messageOf, UserError } from '../core/text/errors';
import { filesOver } from '../core/text/files';
import type { Files } from '../core/text/files';

/** Far above any source, object or stimulus, and small enough to refuse a wrong file at once. */
const MAX_FILE_BYTES = 32 << 20;

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
};

/** Runs a file operation and words its failure for the user. */
export function withFile<T>(verb: 'read' | 'write', file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new UserError(`Cannot ${verb} this file: ${reason}.`, { file });
  }
}

export function readFile(file: string): Uint8Array {
  return withFile('read', file, () => {
    const stats = statSync(file);
    if (!stats.isFile() && !stats.isDirectory()) throw new Error('it is not a plain file');
    if (stats.size > MAX_FILE_BYTES) throw new Error(`it is over ${MAX_FILE_BYTES >> 20} MB`);
    return readFileSync(file);
  });
}

/** Such as /dev/stdout, which may lead to a file that holds other output already. */
export function isDevice(file: string): boolean {
  return /^\/dev\/(?!shm\/)/.test(file);
}

/** Writes all or nothing, so that a failure leaves the earlier file as it was. */
export function writeFile(file: string, content: string | Uint8Array): void {
  withFile('write', file, () => {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (isDevice(file)) return writeFileSync(file, content, { flag: 'a' });
    if (existing && !existing.isFile()) return writeFileSync(file, content);
    const target = existing ? realpathSync(file) : file;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, content);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

function orNothing<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

/** Differs whenever a file or a folder has changed, come or gone. */
export function stampOf(path: string): string {
  const stats = orNothing(() => statSync(path));
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : 'absent';
}

export const diskFiles: Files = filesOver({
  readBytes: (path) => orNothing(() => readFile(path)),
  list: (folder) => orNothing(() => readdirSync(folder || '.')) ?? [],
});
