/** The manual's facts about each instruction form, for the hovers, the reference view and docs/instructions.md. */
import { hex } from '../../text/numbers';
import { byteOrder, operandSize } from '../forms';
import type { Form, OperandKind } from '../forms';
import { EXAMPLES } from './examples';
import { GROUP_TITLES, TEXTS } from './texts';
import type { Text } from './texts';

export interface Reference extends Text {
  /** The bytes: hex where they are fixed, bits where the opcode holds a register or a page, or else a name. */
  readonly encoding: string;
  /** Lines of assembly. The last is a comment that gives the result. */
  readonly example: readonly string[];
}

export const MANUAL = "OKI MSM80C154S User's Manual";

export const OPERAND_MEANINGS: Readonly<Record<OperandKind, string>> = {
  A: 'The accumulator',
  AB: 'The accumulator and B, as a pair',
  C: 'The carry flag',
  DPTR: 'The 16-bit data pointer, DPH and DPL',
  Rn: 'R0 to R7 of the register bank that PSW selects',
  '@Ri': 'The byte that R0 or R1 points to',
  '@DPTR': 'The byte of external RAM that DPTR points to',
  '@A+DPTR': 'The code address DPTR plus A',
  '@A+PC': "The next instruction's address plus A",
  direct: 'An address: RAM from 00h to 7Fh, an SFR from 80h to FFh',
  '#data': 'An 8-bit constant',
  '#data16': 'A 16-bit constant',
  bit: 'A bit of RAM 20h to 2Fh, or of an SFR whose address ends in 0 or 8',
  '/bit': 'The complement of a bit, which itself stays as it is',
  rel: 'A target from 128 bytes before the next instruction to 127 after it',
  addr11: 'A target in the same 2 KB page as the next instruction',
  addr16: 'A target anywhere in code memory',
};

/** How an operand reads in a sentence and in an operation, where that is not its own name. */
const SPELLINGS: Partial<Record<OperandKind, { words: string; symbol: string }>> = {
  Rn: { words: 'the register', symbol: 'Rn' },
  '@Ri': { words: 'the RAM byte that R0 or R1 points to', symbol: 'iram[Ri]' },
  direct: { words: 'the addressed byte', symbol: '[direct]' },
  '#data': { words: 'the constant', symbol: 'data' },
  '#data16': { words: 'the 16-bit constant', symbol: 'data16' },
  bit: { words: 'the bit', symbol: 'bit' },
};

const READ_MODIFY_WRITE = ['ANL', 'ORL', 'XRL', 'INC', 'DEC', 'DJNZ', 'JBC', 'CPL', 'CLR', 'SETB'];

export function referenceOf(form: Form): Reference {
  const { title, description, operation, traps } = TEXTS[form.name] ?? TEXTS[form.mnemonic];
  const [lines, result] = EXAMPLES[form.name];
  const fill = (template: string, style: 'words' | 'symbol'): string =>
    template.replace(/\$(\d)/g, (_, number: string) => {
      const kind = form.operands[Number(number) - 1];
      return SPELLINGS[kind]?.[style] ?? kind;
    });
  return {
    title,
    description: fill(description, 'words'),
    operation: fill(operation, 'symbol'),
    traps: [...traps, ...operandTraps(form)],
    encoding: encodingOf(form),
    example: [...lines.split(' | ').map(inColumns), `        ; now ${result}`],
  };
}

/** What the forms of a mnemonic have in common. */
export function titleOf(mnemonic: string): string {
  return GROUP_TITLES[mnemonic] ?? TEXTS[mnemonic].title;
}

/** Whether it takes a port's value from the latch rather than from the pins. */
export function readsLatch({ name, mnemonic, operands: [first] }: Form): boolean {
  return name === 'MOV bit,C' || (READ_MODIFY_WRITE.includes(mnemonic) && (first === 'direct' || first === 'bit'));
}

function operandTraps(form: Form): string[] {
  const has = (kind: OperandKind): boolean => form.operands.includes(kind);
  const traps: string[] = [];
  if (readsLatch(form)) traps.push('Read-modify-write: on a port it reads the latch, not the pins.');
  if (has('@Ri') && form.mnemonic !== 'MOVX') traps.push('From 80h up, @R0 and @R1 reach upper RAM, never an SFR.');
  if (form.name === 'MOV A,direct')
    traps.push('Without # a number is an address. A port gives its pins, not its latch.');
  if (has('rel')) traps.push('It reaches only from 128 bytes before the next instruction to 127 after it.');
  if (has('addr11')) traps.push('The target must be in the same 2 KB page as the next instruction.');
  return traps;
}

function encodingOf(form: Form): string {
  const stored = byteOrder(form).filter((index) => operandSize(form.operands[index]) > 0);
  return [opcodePattern(form), ...stored.map((index) => fieldName(form, index))].join(' ');
}

function opcodePattern({ opcode, operands }: Form): string {
  const bits = opcode.toString(2).padStart(8, '0');
  if (operands.includes('Rn')) return `${bits.slice(0, 5)}nnn`;
  if (operands.includes('@Ri')) return `${bits.slice(0, 7)}i`;
  if (operands.includes('addr11')) return `aaa${bits.slice(3)}`;
  return hex(opcode, 2);
}

function fieldName({ name, operands }: Form, index: number): string {
  if (name === 'MOV direct,direct') return index === 0 ? 'destination' : 'source';
  if (operandSize(operands[index]) === 2) return 'high low';
  return operands[index] === 'addr11' ? 'low' : operands[index].replace(/^[#/]/, '');
}

function inColumns(line: string): string {
  const words = line.split(' ');
  const label = words[0].endsWith(':') ? words.shift() : undefined;
  const [mnemonic = '', operands = ''] = words;
  return `${(label ?? '').padEnd(8)}${mnemonic.padEnd(6)}${operands}`.trimEnd();
}
