import { existsSync } from 'node:fs';
import { UserError } from '../core/text/errors';
import { nameOf, resolve, samePath } from '../core/text/paths';
import { isDevice } from '../host/files';
import type { Options } from '../host/options';
import { PROJECT_FILE } from '../host/project';
import { ASSEMBLY_FILE, modulesOf } from '../host/resolve-options';

function isSource(file: string): boolean {
  return (ASSEMBLY_FILE.test(file) || /\.[ch]$/i.test(file) || nameOf(file) === PROJECT_FILE) && existsSync(file);
}

/** Refuses an output, given by its flag, that would take the place of a source, an input or another output. */
export function checkOutputs(
  outputs: Record<string, string | undefined>,
  options: Options,
  read: readonly string[] = [],
): void {
  const inputs = [...modulesOf(options), ...read, options.stimulus ?? [], options.debugInfo ?? []].flat();
  const earlier: string[] = [];
  for (const [flag, file] of Object.entries(outputs)) {
    if (file === '-') throw new UserError(`${flag} takes the name of a file, not "-".`);
    if (file === undefined || isDevice(file)) continue;
    const isSame = (other: string): boolean => samePath(resolve(process.cwd(), other), resolve(process.cwd(), file));
    const refuse = (what: string): never => {
      throw new UserError(`The output would overwrite ${what}. Name another file with ${flag}.`, { file });
    };
    if (isSource(file) || inputs.some(isSame)) refuse('a source');
    if (earlier.some(isSame)) refuse('another output');
    earlier.push(file);
  }
}
