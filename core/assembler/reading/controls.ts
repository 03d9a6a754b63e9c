/** Lines that begin with `$`, and those of the C preprocessor, which begin with `#`. */
import { folderOf, resolve } from '../../text/paths';
import { plainMeaning } from '../model';
import { namesOfChip } from '../predefined';
import { Mistake } from '../report';
import { splitOperands } from '../syntax/fields';
import { CONTROL_WORDS } from '../syntax/keywords';
import type { ControlName } from '../syntax/keywords';
import { textOf } from '../syntax/line';
import type { Line, Mention } from '../syntax/line';
import { beginsComment, skipSpace, tokenize } from '../syntax/tokens';
import type { Token } from '../syntax/tokens';
import { controlValue, hasDefine, holdsInC } from './control-values';
import { requireName } from './definitions';
import { fileNameIn, include } from './includes';
import { ignore } from './module';
import type { Module } from './module';
import { useBank } from './segments';

interface Control {
  readonly word: Mention;
  /** What is in its parentheses, or after it on a `#` line. */
  readonly argument: Mention;
}

type Action = (control: Control, module: Module) => void;

/** They choose the instruction set of a larger processor. */
const OTHER_PROCESSORS = /^\$MOD(_MX51|_CONT|251|SRC|BIN)$/;
const CONDITIONAL = /^.(IF|IFDEF|IFNDEF|ELIF|ELSEIF|ELSE|ENDIF)$/;

function tokensOf({ word, argument: { line, start, end } }: Control, { dialect }: Module): Token[] {
  const tokens = tokenize(line.text, dialect, start, end);
  if (tokens.length === 0) throw new Mistake(`Something has to follow ${textOf(word)}.`, word);
  return tokens;
}

function nameIn(control: Control, module: Module): Token {
  return requireName(tokensOf(control, module)[0]);
}

function cCondition(control: Control, module: Module): boolean {
  return holdsInC(tokensOf(control, module), control.word.line, module);
}

function dollarCondition(control: Control, module: Module): boolean {
  return controlValue(tokensOf(control, module), control.word.line, module) !== 0;
}

/** `$SET (a, b = 2)` and `$RESET (a)`. */
function assignment(fallback: (module: Module) => number): Action {
  return (control, module) => {
    for (const [name, equals, ...value] of splitOperands(tokensOf(control, module)) as [Token?, Token?, ...Token[]][]) {
      if (!name || (equals && (equals.text !== '=' || value.length === 0))) {
        throw new Mistake('Write names with commas between them, each with or without "= value".', control.argument);
      }
      const number = equals ? controlValue(value, control.word.line, module) : fallback(module);
      module.scope.given.set(requireName(name).upper, plainMeaning(number));
    }
  };
}

function ownMessage(severity: 'error' | 'warning'): Action {
  return ({ word, argument }, { build }) => {
    const text = textOf(argument)
      .trim()
      .replace(/^(["'])(.*)\1$/, '$2');
    build.report[severity](word.line, word, text || textOf(word));
  };
}

const includeFile: Action = ({ argument }, module) => include(fileNameIn(argument), module);
const otherwise: Action = ({ word }, { conditions }) => conditions.branch(word);
const endIf: Action = ({ word }, { conditions }) => conditions.close(word);

const ACTIONS: Readonly<Record<Exclude<ControlName, '%DEFINE'>, Action>> = {
  $INCLUDE: includeFile,
  $INCDIR({ argument }, { includeFolders }) {
    for (const folder of textOf(argument).split(';'))
      includeFolders.push(resolve(folderOf(argument.line.file), folder.trim()));
  },
  $NOMOD51(_, { scope }) {
    if (!scope.missingFile) scope.builtIns = new Map();
  },
  $MOD51(_, { scope, build }) {
    if (!scope.missingFile) scope.builtIns = namesOfChip(build.options.chip);
  },
  $MOD52: ({ word }, module) => include({ ...word, start: word.start + textOf(word).search(/\w/) }, module),
  $REGISTERBANK(control, module) {
    for (const tokens of splitOperands(tokensOf(control, module)).filter(({ length }) => length > 0)) {
      useBank(controlValue(tokens, control.word.line, module), tokens[0], module);
    }
  },
  $NOREGISTERBANK: (_, { build }) => build.banks.delete(0),
  $CASE: (_, { scope }) => (scope.caseMatters = true),
  $MPL: (_, { percentMacros }) => (percentMacros.enabled = true),
  $NOMPL: (_, { percentMacros }) => (percentMacros.enabled = false),
  $SET: assignment(({ dialect }) => dialect.truth),
  $RESET: assignment(() => 0),
  $IF: (control, module) => module.conditions.open(control.word, () => dollarCondition(control, module)),
  $ELSEIF: (control, module) => module.conditions.branch(control.word, () => dollarCondition(control, module)),
  $ELSE: otherwise,
  $ENDIF: endIf,
  $ERROR: ownMessage('error'),
  $WARNING: ownMessage('warning'),
  $LIST: ignore,

  '#INCLUDE': includeFile,
  '#DEFINE': (control, module) =>
    module.textMacros.define([nameIn(control, module), ...tokensOf(control, module).slice(1)], control.word.line),
  '#UNDEF': (control, module) => module.textMacros.forget(nameIn(control, module), control.word.line),
  '#IF': (control, module) => module.conditions.open(control.word, () => cCondition(control, module)),
  '#IFDEF': (control, module) =>
    module.conditions.open(control.word, () => hasDefine(nameIn(control, module), control.word.line, module)),
  '#IFNDEF': (control, module) =>
    module.conditions.open(control.word, () => !hasDefine(nameIn(control, module), control.word.line, module)),
  '#ELIF': (control, module) => module.conditions.branch(control.word, () => cCondition(control, module)),
  '#ELSE': otherwise,
  '#ENDIF': endIf,
  '#ERROR': ownMessage('error'),
  '#WARNING': ownMessage('warning'),
  '#PRAGMA': ignore,
};

function act(spelled: string, control: Control, module: Module): void {
  const isRegisterFile = /^\$MOD\w+$/.test(spelled) && !OTHER_PROCESSORS.test(spelled);
  const name = CONTROL_WORDS.get(spelled)?.name ?? (isRegisterFile ? '$MOD52' : undefined);
  if (!module.conditions.active && !CONDITIONAL.test(name ?? '')) return;
  if (name && name !== '%DEFINE') return ACTIONS[name](control, module);
  const { hint, fixes } = module.build.report.suggest(spelled, () => CONTROL_WORDS.keys());
  const hasSign = textOf(control.word).startsWith(spelled[0]);
  throw new Mistake(`The control ${spelled} is not supported.${hint}`, control.word, { fixes: hasSign ? fixes : [] });
}

/** The offset of the `)` that closes the `(` at `open`. A title may lack it. */
function closingOffset(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    if (text[at] === ')' && --depth === 0) return at;
  }
  return text.length;
}

const CONTROL_WORD = /[$#]?\s*(\w+)/y;
/** These take the rest of the line if they have no parentheses. */
const OPEN_ENDED = /^(INCLUDE|IC|IF|ELSEIF|TITLE|ERROR|WARNING)$/;

function wordAt(line: Line, start: number): { word: Mention; upper: string } | undefined {
  CONTROL_WORD.lastIndex = start;
  const found = CONTROL_WORD.exec(line.text);
  return found ? { word: { line, start, end: CONTROL_WORD.lastIndex }, upper: found[1].toUpperCase() } : undefined;
}

/** A line may hold several: `$NOMOD51 DEBUG TITLE(Clock)`. */
export function readControls(line: Line, start: number, module: Module): void {
  const { text } = line;
  for (let at = start; at < text.length && !beginsComment(text, at);) {
    const found = wordAt(line, at);
    if (!found && !module.conditions.active) return;
    if (!found) throw new Mistake('The name of a control should stand here.', { start: at, end: at + 1 });
    const { word, upper } = found;
    const open = skipSpace(text, word.end);
    const isCondition = upper.endsWith('IF');
    const hasParentheses = text[open] === '(' && !isCondition;
    let end = OPEN_ENDED.test(upper) ? text.length : open;
    if (hasParentheses) end = closingOffset(text, open);
    act(`$${upper}`, { word, argument: { line, start: open + Number(hasParentheses), end } }, module);
    at = skipSpace(text, end + Number(hasParentheses));
    if (text[at] === ',') at = skipSpace(text, at + 1);
  }
}

export function readHashLine(line: Line, start: number, module: Module): void {
  const found = wordAt(line, start);
  if (found)
    act(
      `#${found.upper}`,
      { word: found.word, argument: { line, start: found.word.end, end: line.text.length } },
      module,
    );
  else if (module.conditions.active)
    throw new Mistake('A comment begins with a semicolon, not with #.', { start, end: start + 1 });
}
