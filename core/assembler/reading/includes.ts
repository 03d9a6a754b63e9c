import type { Files } from '../../text/files';
import { folderOf, isAbsolute, nameOf, normalize, resolve, samePath } from '../../text/paths';

import { Mistake } from '../report';
import { namesOfStockFile } from '../stock-files';
import { bestSpan, textOf } from '../syntax/line';
import type { Frame, Mention } from '../syntax/line';
import { skipSpace } from '../syntax/tokens';
import type { Module } from './module';
import { readFile } from './source-file';

/** Follows a path step by step, so that each step gets the letter case that it has on disk. */
function findFrom(folder: string, path: string, files: Files): string | undefined {
  let found = folder;
  for (const step of normalize(path).split('/')) {
    const names = step === '..' ? [] : files.list(found);
    found = resolve(found, names.includes(step) ? step : (names.find((name) => samePath(name, step)) ?? step));
  }
  return files.readText(found) ? found : undefined;
}

function findInclude(path: string, from: string, module: Module): string | undefined {
  const { files } = module.build;
  if (isAbsolute(path) && files.readText(normalize(path))) return normalize(path);
  // An absolute path is usually one from the author's machine, so the file's name alone is tried.
  const wanted = isAbsolute(path) ? nameOf(path) : path;
  for (const folder of new Set([folderOf(from), folderOf(module.path), ...module.includeFolders])) {
    const found = findFrom(folder, wanted, files);
    if (found) return found;
  }
  return undefined;
}

/** The file name within a range, without the spaces, quotes or brackets round it. */
export function fileNameIn({ line, start, end }: Mention): Mention {
  const first = skipSpace(line.text, start);
  const [, open, name] = /^(["'<(]?\s*)(.*)/.exec(line.text.slice(first, end)) ?? ['', '', ''];
  const closer = { '': /;|\/\//, '<': />/, '(': /\)/ }[open.trim()] ?? open.trim();
  const length = name.split(closer)[0].trimEnd().length;
  return { line, start: first + open.length, end: first + open.length + length };
}

function notFound(at: Mention, { build }: Module): Mistake {
  const path = textOf(at);
  const name = nameOf(path);
  const folder = folderOf(resolve(folderOf(at.line.file), path));
  const extension = /\.\w+$|$/.exec(name.toLowerCase())?.[0] ?? '';
  const isSameKind = (other: string): boolean => other.toLowerCase().endsWith(extension);
  const { hint, fixes } = build.report.suggest(name, () => build.files.list(folder).filter(isSameKind));
  const range = { start: at.end - name.length, end: at.end };
  const advice = hint || ' Put it beside this file, or name its folder in the includePaths option.';
  return new Mistake(`Cannot find "${path}".${advice}`, at, { fixes: fixes.map((fix) => ({ ...fix, range })) });
}

export function include(at: Mention, module: Module): void {
  const { build, scope } = module;
  const path = textOf(at);
  if (path === '') throw new Mistake('The name of the file to include is missing.', { start: 0, end: at.end });
  const file = findInclude(path, at.line.file, module);
  const source = file === undefined ? undefined : build.files.readText(file);
  if (file === undefined || !source) {
    const standIns = namesOfStockFile(nameOf(path), build.options.chip);
    if (standIns) {
      scope.builtIns = standIns;
      scope.missingFile = nameOf(path);
      return;
    }
    build.incomplete = true;
    throw notFound(at, module);
  }
  build.filesRead.add(file);
  build.includes.push({ span: bestSpan(at.line, at), file });
  const frame: Frame = {
    kind: 'include',
    call: at,
    note: 'In a file that is included here.',
    callers: at.line.frame?.callers,
  };
  build.nested(at, `Does ${nameOf(file)} include itself?`, () => readFile(file, source, frame, module));
}
