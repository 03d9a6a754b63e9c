/** Takes a module line by line, and hands each line to what deals with its kind. */
import type { Build } from '../build';
import { Runaway } from '../report';
import { directiveOf, isMnemonic, splitFields } from '../syntax/fields';
import type { Fields } from '../syntax/fields';
import { textOf } from '../syntax/line';
import type { Line } from '../syntax/line';
import { isLookalike, mendLookalike } from '../syntax/strays';
import { beginsComment, skipSpace, tokenize } from '../syntax/tokens';
import type { Token } from '../syntax/tokens';
import { readControls, readHashLine } from './controls';
import { defineGivenNames, defineLabel } from './definitions';
import { HANDLERS, isConditional, takesRawText } from './directives';
import { readInstruction } from './instruction';
import { Module } from './module';
import type { Command } from './module';
import { readFile } from './source-file';
import { checkBareLabels, unknownOperation } from './unknown-words';
import { noteUnreadNames } from './unread';

/** Each mended character means reading the line again. */
const MAX_MENDS = 64;

export function readModule(path: string, index: number, build: Build): Module {
  const module: Module = new Module(path, index, build, (line) => readLine(line, module));
  const start: Line = { text: '', file: path, number: 1, encoding: 'utf-8', frame: undefined, pieces: undefined };
  const source = build.files.readText(path);
  if (source) {
    defineGivenNames(start, module);
    readFile(path, source, undefined, module, (work) => survivingRunaways(work, module));
    finish(module);
  } else {
    build.report.error(start, { start: 0, end: 0 }, `Cannot read ${path}.`);
    build.incomplete = true;
  }
  return module;
}

/** Reading goes on after the line of the main file that set off a runaway. */
function survivingRunaways(work: () => void, module: Module): void {
  const { build, conditions, macros } = module;
  const { depth } = conditions;
  const items = build.items.length;
  try {
    work();
  } catch (error) {
    if (!(error instanceof Runaway)) throw error;
    build.report.error(error.at.line, error.at, error.message);
    build.incomplete = true;
    build.items.length = items;
    conditions.dropTo(build.exhausted ? 0 : depth);
    macros.abandon();
    module.ended = build.exhausted;
  }
}

function finish(module: Module): void {
  const { build, conditions, macros } = module;
  const unclosed = macros.unclosed();
  build.incomplete ||= !conditions.active || unclosed.length > 0;
  for (const at of conditions.unclosed()) build.report.error(at.line, at, `This ${textOf(at)} has no ENDIF.`);
  for (const at of unclosed) build.report.error(at.line, at, `This ${textOf(at)} has no ENDM.`);
  noteUnreadNames(module);
  checkBareLabels(module);
}

function readLine(line: Line, module: Module): void {
  const { build, conditions, macros } = module;
  if (macros.record(line)) return;
  const row = build.rows.length - 1;
  const wasActive = conditions.active;
  const start = skipSpace(line.text, 0);
  try {
    if (line.text[start] === '$') readControls(line, start, module);
    else if (line.text[start] === '#') readHashLine(line, start, module);
    else if (start < line.text.length && !beginsComment(line.text, start)) readStatement(line, module);
  } catch (error) {
    build.report.caught(line, error);
  }
  if (!wasActive && !conditions.active) build.skipped.add(row);
}

/** A line with its parts. */
interface Parsed {
  readonly line: Line;
  readonly tokens: readonly Token[];
  readonly fields: Fields;
}

function parse(line: Line, { dialect, macros }: Module): Parsed {
  const tokens = tokenize(line.text, dialect);
  return { line, tokens, fields: splitFields(tokens, macros.has) };
}

function readStatement(written: Line, module: Module): void {
  const { build, conditions, dialect } = module;
  const asWritten = parse(written, module);
  if (!conditions.active && !isConditional(directiveOf(asWritten.fields.operation))) {
    module.leftOut.push(written);
    return;
  }
  const parsed = withLookalikesMended(withTextMacrosExpanded(asWritten, module), module);
  const {
    line,
    fields: { name, operation, rest },
  } = parsed;

  const labelsWait = dialect.labelsFollowOrg && directiveOf(operation) === 'ORG';
  if (conditions.active && !labelsWait) defineLabels(parsed, module);
  try {
    if (operation) perform({ line, name, operation, rest }, module);
  } catch (error) {
    build.report.caught(line, error);
  }
  if (labelsWait) defineLabels(parsed, module);
}

function withTextMacrosExpanded(parsed: Parsed, module: Module): Parsed {
  const { operation } = parsed.fields;
  // IFDEF wants the name of a #define, not its text.
  if (module.textMacros.all.length === 0 || /^\.?(ELSE)?IFN?DEF$/.test(operation?.upper ?? '')) return parsed;
  const line = module.textMacros.expand(parsed.line, parsed.tokens);
  return line ? parse(line, module) : parsed;
}

/** Reports each full-width character and goes on with the plain one, so that it causes no further errors. */
function withLookalikesMended(parsed: Parsed, module: Module, mends = 0): Parsed {
  const {
    line,
    tokens,
    fields: { operation },
  } = parsed;
  const stray = mends < MAX_MENDS && tokens.find(isLookalike);
  if (!stray || (operation && (module.macros.has(operation) || takesRawText(directiveOf(operation))))) return parsed;
  const { text, mistake } = mendLookalike(line.text, stray);
  module.build.report.caught(line, mistake);
  return withLookalikesMended(parse({ ...line, text }, module), module, mends + 1);
}

function defineLabels({ line, tokens, fields: { labels, operation } }: Parsed, module: Module): void {
  for (let index = 0; index < labels.length; index++) {
    const token = labels[index];
    const colon = tokens.at(2 * index + 1)?.text;
    try {
      defineLabel(token, line, colon === '::', module);
      if (!colon?.startsWith(':')) module.bareLabels.push({ token, line, alone: !operation });
    } catch (error) {
      module.build.report.caught(line, error);
    }
  }
}

function perform(command: Command, module: Module): void {
  const { operation, name } = command;
  if (!name && module.macros.call(command)) return;
  if (isMnemonic(operation.upper)) return readInstruction(command, module);
  const directive = directiveOf(operation);
  if (!directive) throw unknownOperation(command, module);
  HANDLERS[directive](command, module);
}
