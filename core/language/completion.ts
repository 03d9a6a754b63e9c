import type { Span, SymbolEntry } from '../assembler/result';
import { directiveOf, isMnemonic } from '../assembler/syntax/fields';
import { CONTROLS, DIRECTIVES, OPERATORS } from '../assembler/syntax/keywords';
import type { Keyword } from '../assembler/syntax/keywords';
import { FORMS_BY_MNEMONIC } from '../isa/forms';
import type { OperandKind } from '../isa/forms';
import { OPERAND_MEANINGS, titleOf } from '../isa/reference';
import { describeForms } from './hover/instruction';
import { describeHardwareNamed } from './hover/sfr';
import type { LineParts } from './line-parts';
import { kindsOfSymbol, mayBecome, operandContext, REGISTER_OPERANDS, spellingOf } from './operands';
import type { OperandContext } from './operands';
import { isOperation } from './source';
import type { Cursor, Source } from './source';
import { roleOf, summaryOf } from './symbols';
import type { Role } from './symbols';

export interface Completion {
  readonly label: string;
  readonly role: Role | 'instruction' | 'keyword' | 'register';
  readonly detail: string;
  /** In Markdown. */
  readonly documentation?: string;
  /** The program's own names keep their spelling; the rest follow the letter case that the line is in. */
  readonly own?: boolean;
}

export interface Completions {
  /** What a completion replaces. */
  readonly span: Span;
  /** Likeliest first. */
  readonly items: readonly Completion[];
}

/** A word, a bit such as `P1.`, a control, or an operand such as `@A+`, as far as it is typed. */
const WORD_SO_FAR = /(?:(?<=^\s*)[$#]|@(?:A\+)?)?[\p{L}\d_?.]*$/iu;
const LONGEST_WORD = 80;
/** Their bits go by number more than by name. */
const NUMBERED_BITS = ['P0', 'P1', 'P2', 'P3', 'ACC', 'B'];

export function complete(source: Source, { line, column }: Cursor): Completions {
  const before = (source.code[line - 1] ?? '').slice(0, column - 1);
  const word = WORD_SO_FAR.exec(before.slice(-LONGEST_WORD))?.[0] ?? '';
  const span = source.spanOf(line, { start: before.length - word.length, end: before.length });
  const whole = source.partsBefore({ line, column });
  const isCode = before === source.lines[line - 1]?.slice(0, column - 1) && !whole.comment;
  if (!isCode || whole.tokens.at(-1)?.kind === 'stray' || /^\d/.test(word)) return { span, items: [] };

  const parts = source.partsBefore(span);
  const items = parts.mnemonic ? operandItems(source, parts) : operationItems(source, word);
  const model = parts.mnemonic && isMnemonic(parts.mnemonic.upper) ? parts.mnemonic.text : word;
  const lowerCase = /^[^A-Z]*[a-z]/.test(model);
  const inCase = (item: Completion): Completion => (item.own ? item : { ...item, label: item.label.toLowerCase() });
  return { span, items: lowerCase ? items.map(inCase) : items };
}

function operationItems(source: Source, word: string): Completion[] {
  if (/^[$#]/.test(word)) return CONTROLS.filter(({ name }) => name[0] === word[0]).map(keywordItem);
  if (word.startsWith('.'))
    return DIRECTIVES.map((entry) => keywordItem({ ...entry, name: entry.name.replace(/^\.?/, '.') }));
  return [
    ...[...FORMS_BY_MNEMONIC.keys(), 'CALL'].map(instructionItem),
    ...symbolItems(source, isOperation),
    ...DIRECTIVES.filter(({ name }) => !name.startsWith('.')).map(keywordItem),
  ];
}

/** `parts` is the line before the word at the cursor. */
function operandItems(source: Source, parts: LineParts): Completion[] {
  const operation = parts.mnemonic?.upper ?? '';
  if (isMnemonic(operation)) return instructionOperandItems(source, operandContext(source, parts));
  if (directiveOf(parts.mnemonic) === 'RSEG') return symbolItems(source, ({ kind }) => kind === 'segment');
  if (directiveOf(parts.mnemonic) || source.isMacro(operation)) return valueItems(source);
  // An unknown word may be the name before EQU, or a label without a colon.
  return parts.tokens.length === 1 && parts.mnemonic?.kind === 'name' ? operationItems(source, '') : [];
}

function instructionOperandItems(source: Source, { forms, index, typed }: OperandContext): Completion[] {
  const kinds = new Set(forms.map(({ operands }) => operands[index]));
  const start = spellingOf(typed);
  if (start === '') return itemsOfKinds(source, kinds);
  if (start === '/') return kinds.has('/bit') ? itemsOfKinds(source, new Set(['bit'])) : [];
  // A value follows a sign or an operator, but not another value.
  const last = typed[typed.length - 1];
  const wantsValue =
    (last.kind === 'sign' && !/[)$]/.test(last.text)) || OPERATORS.some(({ name }) => name === last.upper);
  return wantsValue && [...kinds].some((kind) => mayBecome(source, typed, kind)) ? valueItems(source) : [];
}

function itemsOfKinds(source: Source, kinds: ReadonlySet<OperandKind>): Completion[] {
  const registers = [...REGISTER_OPERANDS].filter(([, kind]) => kinds.has(kind));
  const bits = NUMBERED_BITS.flatMap((name) => [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => `${name}.${bit}`));
  return [
    ...registers.map(([label, kind]): Completion => ({ label, role: 'register', detail: OPERAND_MEANINGS[kind] })),
    ...symbolItems(source, (symbol) => kindsOfSymbol(symbol).some((kind) => kinds.has(kind))),
    ...(kinds.has('bit') ? bits : []).map((label): Completion => ({ label, role: 'hardware', detail: 'bit' })),
  ];
}

/** What may stand in an expression. */
function valueItems(source: Source): Completion[] {
  const isValue = (symbol: SymbolEntry): boolean => !isOperation(symbol) && symbol.space !== 'register';
  return [
    ...symbolItems(source, isValue),
    ...OPERATORS.filter(({ usage, name }) => usage.startsWith(name)).map(keywordItem),
  ];
}

function symbolItems(source: Source, wanted: (symbol: SymbolEntry) => boolean): Completion[] {
  const items = [...source.names.values()]
    .filter((symbol) => !symbol.local && wanted(symbol))
    .map((symbol): Completion => {
      const own = symbol.definition !== undefined;
      const documentation = own ? undefined : describeHardwareNamed(source.build.options.chip, symbol.name);
      return { label: symbol.name, role: roleOf(symbol), detail: summaryOf(symbol), documentation, own };
    });
  return [...items.filter(({ own }) => own), ...items.filter(({ own }) => !own)];
}

function instructionItem(mnemonic: string): Completion {
  return { label: mnemonic, role: 'instruction', detail: titleOf(mnemonic), documentation: describeForms(mnemonic) };
}

function keywordItem({ name, usage, description }: Keyword): Completion {
  return {
    label: name.startsWith('#') ? name.toLowerCase() : name,
    role: 'keyword',
    detail: usage,
    documentation: description,
  };
}
