/**
 * The text is read once, into items (reading/). Then the modules' names are joined, the items get their addresses,
 * and the bytes are made (output/).
 */
import { remember } from '../lookup';
import { byAddress } from '../program/program';
import type { LineRecord } from '../program/program';
import type { DecodedText } from '../text/decode';
import type { Files } from '../text/files';
import { Build } from './build';
import { chooseDialect } from './detect-dialect';
import { DIALECTS } from './dialects';
import { linkNames } from './externals';
import { reconsiderAlias, reconsiderForm } from './instructions/forms';
import { prepareJump } from './instructions/generic-jumps';
import { layOut } from './layout';
import { emit } from './output/emit';
import { inactiveLines } from './output/inactive';
import { formatListing } from './output/listing';
import { indexSymbols } from './output/symbol-index';
import { readModule } from './reading/reader';
import type { AssemblerOptions, Assembly, Statement, SymbolEntry } from './result';

/** Assembles and links the modules at `paths`. It never throws for a mistake in them: see the diagnostics. */
export function assemble(paths: readonly string[], options: AssemblerOptions, given: Files): Assembly {
  const files = readingOnce(given);
  const { id, reason, guessed } = chooseDialect(paths, options.dialect ?? 'auto', files);
  const build = new Build(paths, options, files, DIALECTS[id], guessed);
  const modules = paths.map((path, index) => readModule(path, index, build));
  const scopes = modules.map(({ scope }) => scope);

  linkNames(scopes, build);
  resolveLateNames(build);
  layOut(build);
  const output = emit(build, scopes);
  const { image, statements } = output;

  const symbols = indexSymbols(modules, build);
  const filesRead = [...build.filesRead];
  const dialect = { id, reason };
  return {
    program: { image, lines: statements.map(lineRecord).sort(byAddress), symbols: symbols.filter(isForDebugger) },
    diagnostics: build.report.sorted(filesRead),
    statements,
    symbols,
    expansions: build.expansions,
    files: filesRead,
    includes: build.includes,
    inactive: inactiveLines(build),
    dialect,
    listing: () => formatListing(build, output, { symbols, dialect }),
  };
}

/** A file is asked for when the dialect is chosen, when it is looked for and when it is read. */
function readingOnce(files: Files): Files {
  const texts = new Map<string, DecodedText | undefined>();
  return {
    readBytes: (path) => files.readBytes(path),
    list: (folder) => files.list(folder),
    readText: (path) => remember(texts, path, () => files.readText(path)),
  };
}

/** What had to wait until every name was defined: which are registers, and so which form each instruction has. */
function resolveLateNames({ items, dialect }: Build): void {
  for (const item of items.toReversed()) if (item.type === 'definition') reconsiderAlias(item);
  for (const item of items) {
    if (item.type !== 'instruction') continue;
    reconsiderForm(item);
    prepareJump(item, dialect);
  }
}

function lineRecord({ span: { file, line }, address, bytes, form, callers }: Statement): LineRecord {
  const record = { file, line, address, size: bytes.length, data: !form };
  return callers ? { ...record, callers } : record;
}

function isForDebugger({ kind, definition, local }: SymbolEntry): boolean {
  return definition !== undefined && !local && kind !== 'macro' && kind !== 'segment';
}
