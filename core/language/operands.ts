/** Which forms a line that is still being typed could become. */
import type { SymbolEntry } from '../assembler/result';
import type { Token } from '../assembler/syntax/tokens';
import { FORMS_BY_MNEMONIC } from '../isa/forms';
import type { Form, OperandKind } from '../isa/forms';
import type { LineParts } from './line-parts';
import type { Source } from './source';

const TARGETS: readonly OperandKind[] = ['rel', 'addr11', 'addr16'];
const ADDRESSES: readonly OperandKind[] = ['direct', 'bit', ...TARGETS];
const CONSTANTS: readonly OperandKind[] = ['#data', '#data16'];

/** The operands that are fixed words, each with its kind. */
export const REGISTER_OPERANDS: ReadonlyMap<string, OperandKind> = new Map<string, OperandKind>([
  ...(['A', 'AB', 'C', 'DPTR', '@DPTR', '@A+DPTR', '@A+PC'] as const).map((kind) => [kind, kind] as const),
  ...[0, 1, 2, 3, 4, 5, 6, 7].map((number) => [`R${number}`, 'Rn'] as const),
  ['@R0', '@Ri'],
  ['@R1', '@Ri'],
]);

/** With JMP and CALL, the assembler chooses among other mnemonics. */
const GENERIC: Readonly<Partial<Record<string, readonly string[]>>> = {
  JMP: ['SJMP', 'AJMP', 'LJMP', 'JMP'],
  CALL: ['ACALL', 'LCALL'],
};

/** Every form that a word in upper case can stand for; none if it is no mnemonic. */
export function formsOf(mnemonic: string): Form[] {
  return (GENERIC[mnemonic] ?? [mnemonic]).flatMap((name) => FORMS_BY_MNEMONIC.get(name) ?? []);
}

/** An operand's text without its spaces, in upper case. */
export function spellingOf(tokens: readonly Token[]): string {
  return tokens.map(({ upper }) => upper).join('');
}

/** The kinds of operand that a name makes when it stands alone. */
export function kindsOfSymbol({ kind, space, value, inline }: SymbolEntry): readonly OperandKind[] {
  if (inline) return [...ADDRESSES, 'Rn'];
  if (kind === 'macro' || kind === 'segment') return [];
  switch (space) {
    case 'register':
      return ['Rn'];
    case 'code':
      return TARGETS;
    case 'bit':
      return ['bit'];
    case 'sfr':
      return ['direct'];
    case 'iram':
      return value < 0x80 ? ['direct'] : [];
    case 'xram':
      return [];
    case 'number':
      return value >= 0 && value <= 0xff ? ['direct', 'bit'] : TARGETS;
  }
}

function kindsOfOperand(source: Source, tokens: readonly Token[]): readonly OperandKind[] {
  const spelling = spellingOf(tokens);
  const register = REGISTER_OPERANDS.get(spelling);
  if (register) return [register];
  if (spelling.startsWith('#')) return CONSTANTS;
  if (spelling.startsWith('/')) return ['/bit'];
  if (spelling.startsWith('@')) return ['@Ri'];
  if (tokens.some(({ text }) => text === '.')) return ['bit'];
  const symbol = source.names.get(spelling);
  return symbol ? kindsOfSymbol(symbol) : ADDRESSES;
}

export interface OperandContext {
  /** The forms that fit the operands before the one at the cursor. */
  readonly forms: readonly Form[];
  /** Which operand the cursor is in, from 0. */
  readonly index: number;
  /** What there is of that operand so far. */
  readonly typed: readonly Token[];
}

/** `parts` is a line up to the cursor. */
export function operandContext(source: Source, { mnemonic, operands }: LineParts): OperandContext {
  const earlier = operands.slice(0, -1).map(({ tokens }) => kindsOfOperand(source, tokens));
  const forms = formsOf(mnemonic?.upper ?? '').filter(
    (form) => form.operands.length > earlier.length && earlier.every((kinds, at) => kinds.includes(form.operands[at])),
  );
  return { forms, index: earlier.length, typed: operands.at(-1)?.tokens ?? [] };
}

/** Whether what is typed so far is, or may yet become, an operand of a kind. */
export function mayBecome(source: Source, typed: readonly Token[], kind: OperandKind): boolean {
  const start = spellingOf(typed);
  const beginsWord = [...REGISTER_OPERANDS].some(([word, other]) => other === kind && word.startsWith(start));
  const beginsName = typed.length === 1 && typed[0].kind === 'name' && !REGISTER_OPERANDS.has(start);
  return start === '' || beginsWord || (beginsName ? ADDRESSES : kindsOfOperand(source, typed)).includes(kind);
}
