import { assemble } from '../core/assembler';
import type { Assembly } from '../core/assembler/result';
import type { Files } from '../core/text/files';
import { folderOf, resolve, samePath } from '../core/text/paths';
import { DEFAULT_OPTIONS } from './options';
import type { Options } from './options';
import { findProjectFile, readProjectFile } from './project';
import type { OnMistake } from './project';

export const ASSEMBLY_FILE = /\.(asm|a51|s51|src|s|inc)$/i;

/**
 * Lays what the user has just given over the nearest `probe51.json` and the defaults. `folder` is
 * absolute: the search starts at the program, or else there.
 */
export function resolveOptions(given: Partial<Options>, folder: string, files: Files, onMistake?: OnMistake): Options {
  const file = findProjectFile(given.program ? folderOf(resolve(folder, given.program)) : folder, files);
  const project = file ? readProjectFile(file, files, onMistake) : {};
  const merged = { ...DEFAULT_OPTIONS, ...project, ...given };
  const isProgram = (path: string): boolean => samePath(resolve(folder, path), resolve(folder, merged.program ?? ''));
  // The project's modules and debug information belong to its program, not to another file beside it.
  const own = project.program && !isProgram(project.program) ? { ...DEFAULT_OPTIONS, ...given } : merged;
  return {
    ...merged,
    sources: own.sources.filter((source) => !isProgram(source)),
    debugInfo: own.debugInfo,
    includePaths: [...(given.includePaths ?? []), ...(project.includePaths ?? [])],
    defines: { ...project.defines, ...given.defines },
  };
}

/** The program first, then its further modules. */
export function modulesOf({ program, sources }: Options): string[] {
  return program ? [program, ...sources.filter((source) => !samePath(source, program))] : [...sources];
}

export function assembleProgram(options: Options, files: Files): Assembly {
  return assemble(modulesOf(options), options, files);
}
