import type { Files } from '../core/text/files';
import { folderOf, nameOf, resolve, samePath } from '../core/text/paths';
import type { Options } from './options';
import type { OnMistake } from './project';
import { assembleProgram, ASSEMBLY_FILE, modulesOf, resolveOptions } from './resolve-options';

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
