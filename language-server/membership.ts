import type { UserError } from '../core/text/errors';
import type { Files } from '../core/text/files';
import { samePath } from '../core/text/paths';
import { optionsForFile } from '../host/find-program';
import { DEFAULT_OPTIONS } from '../host/options';
import type { Options } from '../host/options';
import { ASSEMBLY_FILE, modulesOf } from '../host/resolve-options';
import { relatedModules } from './related-modules';

/** The program that a file is part of. */
export interface Membership {
  readonly options: Options;
  readonly modules: readonly string[];
  readonly partial: boolean;
  /** What is wrong with its `probe51.json`. */
  readonly mistakes: readonly UserError[];
}

export function findMembership(file: string, files: Files): Membership {
  const mistakes: UserError[] = [];
  const options = optionsForFile(file, files, (mistake) => mistakes.push(mistake));
  const listed = modulesOf(options);
  if (listed.length === 1) return { options, modules: relatedModules(options.program, files), partial: true, mistakes };
  const modules = listed.filter((module) => ASSEMBLY_FILE.test(module) || samePath(module, file));
  return { options, modules, partial: modules.length < listed.length, mistakes };
}

/** For a document that is in no folder. */
export function alone(file: string): Membership {
  return { options: DEFAULT_OPTIONS, modules: [file], partial: true, mistakes: [] };
}

/** The parts of a text that tie it to other files. An edit that leaves them alone changes no membership. */
export function tiesOf(text: string): string {
  return text.match(/(include|\.inc|\$ic|public|exte?rn)\b.*/gi)?.join() ?? '';
}
