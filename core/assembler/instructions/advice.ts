/** Says why no form takes an instruction's operands, and what would work. */
import { FORMS_BY_MNEMONIC } from '../../isa/forms';
import type { Form, OperandKind } from '../../isa/forms';
import { counted, intelHex } from '../../text/numbers';
import type { Dialect } from '../dialects';
import type { Instruction, Operand } from '../model';
import { Mistake } from '../report';
import type { Mend } from '../report';
import { mention, textOf } from '../syntax/line';
import { inCaseOf, rangeOf } from '../syntax/tokens';
import { findForm, isGenericJump, shapeOf } from './forms';

type Rule = (instruction: Instruction, dialect: Dialect) => Mistake | undefined;

/** In the letter case that the line is written in. */
export function casedLike({ mnemonic }: Instruction, text: string): string {
  return inCaseOf(mnemonic.text, text);
}

export function newMnemonic(instruction: Instruction, mnemonic: string): Mend {
  return { text: casedLike(instruction, mnemonic), range: instruction.mnemonic };
}

const refusedGeneric: Rule = (instruction, { name }) => {
  if (!isGenericJump(instruction)) return undefined;
  const { mnemonic } = instruction;
  const choices = mnemonic.upper === 'JMP' ? 'SJMP, AJMP or LJMP' : 'ACALL or LCALL';
  const fixes = [newMnemonic(instruction, `L${mnemonic.upper}`)];
  return new Mistake(`${name} has no generic ${mnemonic.upper}. Write ${choices}.`, mnemonic, { fixes });
};

const badPointer: Rule = ({ operands }) => {
  const pointer = operands.find(({ shape }) => /^@(?!Ri$|DPTR$|A\+DPTR$|A\+PC$)/.test(shape));
  return pointer && new Mistake('Only R0, R1 and DPTR can point at memory: write @R0, @R1 or @DPTR.', pointer);
};

const registerOnStack: Rule = (instruction, { jumps }) => {
  const { mnemonic, operands, bank } = instruction;
  if (!['PUSH', 'POP'].includes(mnemonic.upper) || operands.length !== 1) return undefined;
  const [operand] = operands;
  const start = `${mnemonic.upper} takes a direct address`;
  if (operand.shape === 'DPTR') return new Mistake(`${start}, so DPL and DPH go one at a time.`, operand);
  if (operand.shape !== 'Rn') return undefined;
  const address = bank * 8 + Number(operand.register?.[1]);
  // The tools that have no generic jumps have no AR0 to AR7 either.
  const texts = jumps ? [casedLike(instruction, `A${operand.register}`), intelHex(address, 2)] : [`${address}`];
  const message = `${start}, not a register. Write ${texts.join(' or ')}, which is where ${operand.register} lies in bank ${bank}.`;
  return new Mistake(message, operand, { fixes: texts.map((text) => ({ text })) });
};

const registerToRegister: Rule = ({ mnemonic, operands }) => {
  const isRegister = ({ shape }: Operand): boolean => shape === 'Rn' || shape === '@Ri';
  if (mnemonic.upper !== 'MOV' || operands.length !== 2 || !operands.every(isRegister)) return undefined;
  const [to, from] = operands.map(({ register }) => register);
  const what = operands.every(({ shape }) => shape === 'Rn') ? 'one register to another' : `${from} to ${to}`;
  return new Mistake(`MOV cannot copy ${what}; go through A: MOV A,${from} and then MOV ${to},A.`, rangeOf(operands));
};

const MOVES = { MOV: 'internal RAM', MOVX: 'external RAM', MOVC: 'code memory' };

const otherMove: Rule = (instruction) => {
  if (!(instruction.mnemonic.upper in MOVES)) return undefined;
  const other = Object.entries(MOVES).find(([mnemonic]) => findForm(mnemonic, instruction.operands));
  if (!other) return undefined;
  const fixes = [newMnemonic(instruction, other[0])];
  return new Mistake(`These operands go with ${other[0]}, which reaches ${other[1]}.`, instruction.mnemonic, { fixes });
};

/** The accumulator and the carry each have two names: as a register, and as an address. */
const OTHER_NAMES: Readonly<Record<string, { text: string; kind: OperandKind } | undefined>> = {
  A: { text: 'ACC', kind: 'direct' },
  C: { text: 'CY', kind: 'bit' },
  ACC: { text: 'A', kind: 'A' },
  CY: { text: 'C', kind: 'C' },
};

const otherName: Rule = (instruction) => {
  const { mnemonic, operands, line } = instruction;
  for (const [at, operand] of [...operands.entries()].reverse()) {
    const written = operand.register ?? textOf(mention(line, operand)).toUpperCase();
    const other = OTHER_NAMES[written];
    const kind =
      other && findForm(mnemonic.upper, operands.with(at, { ...operand, shape: shapeOf(other.kind) }))?.operands[at];
    if (!other || kind !== other.kind) continue;
    const need = operand.register ? 'an address' : 'the register';
    const fixes = [{ text: casedLike(instruction, other.text) }];
    return new Mistake(`${mnemonic.upper} needs ${need} here: write ${other.text} instead of ${written}.`, operand, {
      fixes,
    });
  }
  return undefined;
};

const constantDestination: Rule = ({ operands }) =>
  operands.length === 2 && operands[0].shape === '#'
    ? new Mistake(
        'The destination comes first, and it cannot be a constant. Without the #, it is an address.',
        operands[0],
      )
    : undefined;

const decrementDptr: Rule = ({ mnemonic, operands }) =>
  mnemonic.upper === 'DEC' && operands[0]?.shape === 'DPTR'
    ? new Mistake('There is no DEC DPTR. Decrement DPL, and DPH too when DPL becomes 0FFh.', operands[0])
    : undefined;

const RULES = [
  refusedGeneric,
  badPointer,
  registerOnStack,
  registerToRegister,
  otherMove,
  otherName,
  constantDestination,
  decrementDptr,
];

/** Points at the first operand that no form has, and lists the forms that go furthest. */
function listForms(instruction: Instruction): Mistake {
  const { mnemonic, operands, line } = instruction;
  let forms: readonly Form[] = FORMS_BY_MNEMONIC.get(mnemonic.upper) ?? [];
  const generic = ['JMP', 'CALL'].includes(mnemonic.upper) ? [`${mnemonic.upper} address`] : [];
  const choices = (): string => `It can be ${[...generic, ...forms.map(({ name }) => name)].join(' or ')}.`;
  for (const [at, operand] of operands.entries()) {
    const matching = forms.filter((form) => at < form.operands.length && shapeOf(form.operands[at]) === operand.shape);
    if (matching.length > 0 || (generic.length > 0 && at === 0 && operand.shape === 'address')) {
      forms = matching;
      continue;
    }
    const isExtra = (at > 0 || generic.length === 0) && forms.every((form) => form.operands.length <= at);
    if (isExtra)
      return new Mistake(`This is one too many: ${mnemonic.upper} takes ${counted(at, 'operand')}.`, operand);
    return new Mistake(`${mnemonic.upper} cannot take ${textOf(mention(line, operand))} here. ${choices()}`, operand);
  }
  return new Mistake(`${mnemonic.upper} lacks an operand. ${choices()}`, instruction);
}

export function operandMistake(instruction: Instruction, dialect: Dialect): Mistake {
  for (const rule of RULES) {
    const mistake = rule(instruction, dialect);
    if (mistake) return mistake;
  }
  return listForms(instruction);
}
