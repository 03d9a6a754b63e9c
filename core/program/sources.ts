import { groupBy, memoize, remember } from '../lookup';
import { folderOf } from '../text/paths';
import { declarationsOf } from './c-source/declarations';
import { definitionsOf } from './c-source/definitions';
import type { Definition } from './c-source/definitions';
import { plainType, typedefsOf } from './c-source/plain-types';
import { Tokens } from './c-source/tokens';
import type { CType } from './c-types';
import { isHardware, OPTIMISED_AWAY } from './c-variables';
import type { CVariable, Declaration, Storage } from './c-variables';
import { functionAt, lineAt } from './program';
import type { FunctionRecord, Program } from './program';

/** How the sources that a build names are reached now. */
export interface SourceFiles {
  /** The path of a file. `near` is the folder of the file that includes it. */
  find(name: string, near?: string): string | undefined;
  read(path: string): string;
}

export interface WithSources {
  /** Its lines have real paths; those with no source are left out, so that their code is stepped over. */
  readonly program: Program;
  /** The names of the files that were not found. */
  readonly missing: readonly string[];
  /** The functions that are not where the build says, as happens when a source has changed. */
  readonly misplaced: readonly string[];
}

interface CFile {
  readonly path: string;
  readonly tokens: Tokens;
  readonly definitions: readonly Definition[];
}

/** The compilers may take a function to start at its return type, a little above its name. */
const HEADER_SLACK = 2;
const AMBIGUOUS: Storage = { kind: 'nowhere', reason: 'cannot be told from another of its name' };

/** The C files of a program, each read once. */
class CFiles {
  readonly all = new Map<string, CFile>();

  constructor(private readonly files: SourceFiles) {}

  open(path: string): CFile {
    return remember(this.all, path, () => {
      const tokens = new Tokens(this.files.read(path));
      return { path, tokens, definitions: definitionsOf(tokens) };
    });
  }

  /** A file and all that it includes, as far as they can be found. */
  readonly withIncludes = memoize((root: CFile): CFile[] => {
    const family = new Set([root]);
    for (const { path, tokens } of family) {
      for (const name of tokens.includes) {
        const included = this.files.find(name, folderOf(path));
        if (included) family.add(this.open(included));
      }
    }
    return [...family];
  });
}

/** Joins a program to its sources, which alone tell the scopes of locals and the lines that change them. */
export function withSources(program: Program, files: SourceFiles): WithSources {
  const names = [...new Set(program.lines.map(({ file }) => file))];
  const paths = new Map(names.map((name) => [name, files.find(name)]));
  const cFiles = new CFiles(files);
  const homes = new Map<FunctionRecord | undefined, string | undefined>();
  const misplaced: string[] = [];

  const functions = program.functions?.map((fn) => {
    const start = lineAt(program, fn.address);
    const path = start && paths.get(start.file);
    if (!start || !path) return fn;
    const family = cFiles.withIncludes(cFiles.open(path));
    const found = findDefinition(family, fn.name, start.line);
    // An OMF object files a header's functions under the module's name, so there a line alone proves nothing.
    if (program.c?.compiler !== 'sdcc') homes.set(fn, found?.file.path);
    if (!found && homes.has(fn)) misplaced.push(fn.name);
    if (!found) return fn;
    const declarations = declarationsOf(found.file.tokens, found.definition);
    return { ...fn, name: found.definition.name, locals: declare(fn.locals ?? [], declarations, family) };
  });

  const lines = program.lines.flatMap((record) => {
    const fn = functionAt(program, record.address);
    const file = homes.has(fn) ? homes.get(fn) : paths.get(record.file);
    return file ? [{ ...record, file }] : [];
  });
  const used = usedNames([...cFiles.all.values()]);
  const c = program.c && {
    ...program.c,
    globals: program.c.globals.map((global) => ({ ...global, unused: isHardware(global) && !used.has(global.name) })),
  };
  return { program: { ...program, lines, functions, c }, missing: names.filter((name) => !paths.get(name)), misplaced };
}

function findDefinition(
  family: readonly CFile[],
  name: string,
  line: number,
): { file: CFile; definition: Definition } | undefined {
  // Keil may give a name in capitals, and with an underscore before it.
  const spellings = [name, name.replace(/^_/, '')].map((spelling) => spelling.toUpperCase());
  for (const file of family) {
    const definition = file.definitions.find(
      ({ name, first, last }) => spellings.includes(name.toUpperCase()) && line >= first - HEADER_SLACK && line <= last,
    );
    if (definition) return { file, definition };
  }
  return undefined;
}

/** The locals that the source declares, each with what the build says of it. */
function declare(locals: readonly CVariable[], declarations: Declaration[], family: readonly CFile[]): CVariable[] {
  const recorded = groupBy(locals, ({ name }) => name);
  const declared = groupBy(declarations, ({ name }) => name);
  return declarations.map((declaration) => {
    const { name } = declaration;
    const [records = [], namesakes = []] = [recorded.get(name), declared.get(name)];
    if (records.length !== namesakes.length) {
      const storage = records.length === 0 ? OPTIMISED_AWAY : AMBIGUOUS;
      return { name, type: { kind: 'unknown', size: 0 }, storage, declaration };
    }
    const local = records[namesakes.indexOf(declaration)];
    return { ...local, type: completeType(local.type, declaration, family), declaration };
  });
}

const typedefsIn = memoize((family: readonly CFile[]) => new Map(family.flatMap(({ tokens }) => typedefsOf(tokens))));

/** Where the build tells only a size, a declaration of that size tells the rest. */
function completeType(type: CType, { typeWords }: Declaration, family: readonly CFile[]): CType {
  const declared = type.kind === 'unknown' ? plainType(typeWords, typedefsIn(family)) : undefined;
  return declared?.size === type.size ? declared : type;
}

function usedNames(files: readonly CFile[]): Set<string> {
  return new Set(
    files.flatMap(({ tokens, definitions }) => [
      ...tokens.macroWords,
      ...definitions.flatMap(({ body }) => tokens.words.slice(body, tokens.endOf(body))),
    ]),
  );
}
