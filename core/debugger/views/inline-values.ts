import { spaceOfDirect } from '../../chips/addresses';
import { Sfr } from '../../chips/sfr';
import { decode } from '../../isa/decode';
import type { Operand } from '../../isa/decode';
import { disassemble } from '../../isa/disassemble';
import { functionAt } from '../../program/program';
import type { LineRecord, SourceLine } from '../../program/program';
import { callStack } from '../call-stack';
import type { Context } from '../context';
import { tryValueOf } from '../expressions/edit';
import { namesOf } from '../wording';

/** What to show at the end of a line: `A = 0x01 (1), count = 0x05 (5)`. */
export interface InlineValue extends SourceLine {
  readonly text: string;
}

/** Something that a line names, and the expression that gives it. */
type Mention = readonly [label: string, expression: string];

/** How many lines of code, up to the present one, get values. */
const REACH = 12;
const C_NOISE = /\/\*.*?(?:\*\/|$)|\/\/.*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
const C_VARIABLE = /(?<![\w.]|->)[a-z_]\w*(?:(?:\.|->)\w+|\[\w+\])*(?![\w(])/gi;

/** An indirect operand counts only where it is about to be used, as its pointer may have moved since. */
function operandExpression({ kind, value }: Operand, mnemonic: string, isNext: boolean): string | undefined {
  if (kind === 'A' || kind === 'DPTR') return kind === 'A' ? `sfr[${Sfr.ACC}]` : kind;
  if (kind === 'C') return `bit[${Sfr.PSW + 7}]`;
  if (kind === 'Rn') return `R${value}`;
  if (kind === 'direct') return `${spaceOfDirect(value)}[${value}]`;
  if (kind === 'bit' || kind === '/bit') return `bit[${value}]`;
  if (!isNext || mnemonic === 'JMP') return undefined;
  if (kind === '@Ri') return mnemonic === 'MOVX' ? `xram[P2 * 256 + R${value}]` : `@R${value}`;
  if (kind === '@A+DPTR') return 'code[(ACC + DPTR) & 0xFFFF]';
  return kind === '@DPTR' ? kind : undefined;
}

/** From the instruction rather than the text, so that it holds for every dialect and for names made by EQU. */
function assemblyMentions(context: Context, address: number): Mention[] {
  const { machine } = context;
  const instruction = decode(machine.code.bytes, address, machine.chip);
  if (!instruction) return [];
  const { text } = disassemble(machine.code.bytes, address, machine.chip, namesOf(context));
  const labels = text.slice(text.lastIndexOf(' ') + 1).split(/,\/?/);
  return instruction.operands.flatMap((operand, index): Mention[] => {
    const expression = operandExpression(operand, instruction.form.mnemonic, address === machine.state.pc);
    return expression ? [[labels[index], expression]] : [];
  });
}

function cMentions(text: string): Mention[] {
  return (text.replace(C_NOISE, ' ').match(C_VARIABLE) ?? []).map((name) => [name, name]);
}

/** The code that leads up to a frame's line, the nearest first. */
function recordsUpTo(context: Context): LineRecord[] {
  const { program } = context;
  const { line, call, address = 0 } = callStack(context).at(context.frame) ?? {};
  if (!line) return [];
  const first = functionAt(program, address)?.address ?? (call && call.entry <= address ? call.entry : 0);
  const before = program.lines.filter(
    (record) => !record.data && record.file === line.file && record.address >= first && record.address <= address,
  );
  return before.slice(-REACH).reverse();
}

/** The values that the lines up to a frame's own name, each once, on the last line that names it. */
export function inlineValues(context: Context, textOf: (line: SourceLine) => string): InlineValue[] {
  const shown = new Set<string>();
  const values: InlineValue[] = [];
  for (const record of recordsUpTo(context)) {
    const inC = functionAt(context.program, record.address) !== undefined;
    const parts: string[] = [];
    for (const [label, expression] of inC ? cMentions(textOf(record)) : assemblyMentions(context, record.address)) {
      const value = shown.has(label) ? undefined : tryValueOf(expression, context);
      shown.add(label);
      if (value?.number !== undefined && value.assign) parts.push(`${label} = ${value.text}`);
    }
    if (parts.length > 0) values.push({ file: record.file, line: record.line, text: parts.join(', ') });
  }
  return values;
}
