import { assemble } from '../core/assembler';
import type { Assembly } from '../core/assembler/result';
import type { Files } from '../core/text/files';
import { folderOf, nameOf, resolve, samePath } from '../core/text/paths';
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

/** The options of the program that a file open in an editor is part of. `file` is absolute. */
export function optionsForFile(file: string, files: Files, onMistake?: OnMistake): Options & { program: string } {
  const folder = folderOf(file);
  const project = resolveOptions({}, folder, files, onMistake);
  const isPartOf = (options: Options): boolean =>
    modulesOf(options).some((module) => samePath(module, file)) ||
    (ASSEMBLY_FILE.test(options.program ?? '') &&
      assembleProgram(options, files).files.some((read) => samePath(read, file)));
  // A C header cannot be a program of its own.
  if (project.program && (/\.h$/i.test(file) || isPartOf(project))) return { ...project, program: project.program };
  const program = findIncluder(file, (candidate) => isPartOf({ ...project, program: candidate, sources: [] }), files);
  return { ...resolveOptions({ program }, folder, files, onMistake), program };
}

/** The outermost source near a file that includes it; or else the file itself. */
function findIncluder(file: string, includesIt: (candidate: string) => boolean, files: Files): string {
  const seen = [file];
  for (let inner: string | undefined = file; inner;) {
    const name: string = nameOf(inner).toLowerCase();
    inner = foldersNear(inner, files)
      .flatMap((folder) =>
        files
          .list(folder)
          .filter((entry) => ASSEMBLY_FILE.test(entry))
          .sort()
          .map((entry) => resolve(folder, entry)),
      )
      .filter((candidate) => !seen.some((other) => samePath(other, candidate)))
      .find((candidate) => files.readText(candidate)?.text.toLowerCase().includes(name) && includesIt(candidate));
    if (inner) seen.push(inner);
  }
  return seen[seen.length - 1];
}

/** A file's folder and the one above. An include in a folder of includes is also used from the folders beside that. */
function foldersNear(file: string, files: Files): string[] {
  const folder = folderOf(file);
  const parent = folderOf(folder);
  const beside = /^inc/i.test(nameOf(folder)) ? files.list(parent).map((name) => resolve(parent, name)) : [];
  return [...new Set([folder, parent, ...beside])];
}
