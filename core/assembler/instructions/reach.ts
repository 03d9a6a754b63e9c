/** Jumps that do not reach their target, and the longer code that would. */
import type { Form } from '../../isa/forms';
import { counted, intelHex } from '../../text/numbers';
import type { Dialect } from '../dialects';
import { namesIn } from '../expressions/evaluate';
import type { Instruction, Operand } from '../model';
import { Mistake } from '../report';
import type { Mend } from '../report';
import { mention, textOf } from '../syntax/line';
import { casedLike, newMnemonic } from './advice';
import { inSamePage } from './generic-jumps';

const OPPOSITES: Readonly<Record<string, string | undefined>> = {
  JZ: 'JNZ',
  JNZ: 'JZ',
  JC: 'JNC',
  JNC: 'JC',
  JB: 'JNB',
  JNB: 'JB',
};

/** By how many bytes a relative jump falls short of its target. Addresses wrap round at 64 KB. */
function shortfall(target: number, next: number): number {
  const distance = ((target - next) << 16) >> 16;
  return Math.max(0, distance - 127, -128 - distance);
}

/** A conditional jump becomes one that hops over, or on to, an LJMP. */
function viaLongJump(instruction: Instruction, form: Form, target: Operand, { here }: Dialect): Mend {
  const { line, mnemonic } = instruction;
  const between = line.text.slice(mnemonic.end, target.start);
  const gap = /^\s*/.exec(between)?.[0] || ' ';
  const opposite = OPPOSITES[form.mnemonic];
  const hops = opposite
    ? [`${casedLike(instruction, opposite)}${between}${here}+${form.size + 3}`]
    : [`${mnemonic.text}${between}${here}+${form.size + 2}`, `${casedLike(instruction, 'SJMP')}${gap}${here}+5`];
  const long = `${casedLike(instruction, 'LJMP')}${gap}${textOf(mention(line, target))}`;
  const indent = line.text.slice(0, mnemonic.start).replace(/\S/g, ' ');
  return { title: 'Reach it with an LJMP', text: [...hops, long].join(`\n${indent}`), range: instruction };
}

export function outOfReach(
  instruction: Instruction,
  form: Form,
  target: number,
  dialect: Dialect,
): Mistake | undefined {
  const next = instruction.address + form.size;
  const kind = form.operands.at(-1);
  const operand = instruction.operands[form.operands.length - 1];
  if (kind === 'addr11' && !inSamePage(target, next)) {
    const long = form.mnemonic.replace('A', 'L');
    const page = `${intelHex(next & 0xf800, 4)} to ${intelHex((next & 0xffff) | 0x7ff, 4)}`;
    const message = `${form.mnemonic} reaches only its own 2 KB page, ${page}, and the target is at ${intelHex(target & 0xffff, 4)}. Use ${long}.`;
    return new Mistake(message, operand, { fixes: [newMnemonic(instruction, long)] });
  }
  const excess = kind === 'rel' ? shortfall(target, next) : 0;
  if (excess === 0) return undefined;
  const problem = `The target is ${counted(excess, 'byte')} out of reach: ${form.mnemonic} goes at most 128 back or 127 on.`;
  if (form.mnemonic === 'SJMP')
    return new Mistake(`${problem} Use LJMP.`, operand, { fixes: [newMnemonic(instruction, 'LJMP')] });
  // A target such as `$+200` would mean another place on another line.
  const isNamed = operand.expression && namesIn(operand.expression).length > 0;
  const fixes = isNamed ? [viaLongJump(instruction, form, operand, dialect)] : [];
  return new Mistake(`${problem} Branch to an LJMP nearby.`, operand, { fixes });
}
