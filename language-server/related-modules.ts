/** Guesses which modules belong together, for an editor to go by where no `sources` option says. */
import type { Files } from '../core/text/files';
import { folderOf, resolve, samePath } from '../core/text/paths';
import { ASSEMBLY_FILE } from '../host/resolve-options';

interface Module {
  readonly file: string;
  readonly gives: ReadonlySet<string>;
  readonly takes: readonly string[];
}

const PUBLIC = /^[ \t]*public[ \t]+([^;\r\n]+)/gim;
const EXTERNAL = /^[ \t]*exte?rn[ \t]+([^;\r\n]+)/gim;

function moduleOf(file: string, files: Files): Module {
  const text = files.readText(file)?.text ?? '';
  const names = (pattern: RegExp): string[] =>
    [...text.matchAll(pattern)].flatMap(([, list]) => list.toUpperCase().match(/[\w?]+/g) ?? []);
  return { file, gives: new Set(names(PUBLIC)), takes: names(EXTERNAL) };
}

/** The modules in a module's folder that PUBLIC and EXTRN tie it to, itself included, the outermost first. */
export function relatedModules(file: string, files: Files): string[] {
  const own = moduleOf(file, files);
  if (own.gives.size === 0 && own.takes.length === 0) return [file];
  const folder = folderOf(file);
  const others = files
    .list(folder)
    .filter((name) => ASSEMBLY_FILE.test(name) && !/\.inc$/i.test(name))
    .map((name) => resolve(folder, name))
    .filter((other) => !samePath(other, file))
    .sort()
    .map((other) => moduleOf(other, files));

  // Two programs may share a module, so only one user of each is followed, and one giver of each name.
  const users = new Set([own]);
  for (const { gives } of users) {
    const user = others.find((other) => !users.has(other) && other.takes.some((name) => gives.has(name)));
    if (user) users.add(user);
  }
  const found = new Set([...users].reverse());
  for (const { takes } of found) {
    for (const name of takes) {
      const giver = [...found, ...others].find(({ gives }) => gives.has(name));
      if (giver) found.add(giver);
    }
  }
  return [...found].map((module) => module.file);
}
