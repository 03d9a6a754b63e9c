import { byteOfBit } from '../chips/addresses';
import type { Instruction, Operand } from '../isa/decode';
import { Cell, cellOfDirect } from './state';

/** What the CPU does. The 111 forms come down to these, because every operand is a cell. */
export enum Op {
  Nop,
  Move,
  Add,
  AddCarry,
  Subtract,
  Increment,
  Decrement,
  And,
  Or,
  Xor,
  RotateLeft,
  RotateLeftCarry,
  RotateRight,
  RotateRightCarry,
  Swap,
  DecimalAdjust,
  Multiply,
  Divide,
  Exchange,
  ExchangeDigit,
  Push,
  Pop,
  /** `MOV SP,#data`. */
  LoadStack,
  LoadDptr,
  IncrementDptr,
  ReadCodeAtDptr,
  ReadCodeAtPc,
  ReadXram,
  WriteXram,
  ReadXramPaged,
  WriteXramPaged,
  MoveBit,
  AndBit,
  AndNotBit,
  OrBit,
  OrNotBit,
  Jump,
  JumpIndexed,
  JumpIfSet,
  JumpIfClear,
  JumpAndClear,
  CompareJump,
  DecrementJump,
  Call,
  Return,
  ReturnFromInterrupt,
}

export interface Operation {
  op: Op;
  /** The cell that is written, and for most operations read first. CompareJump only reads it. */
  to: number;
  /** The cell that is only read. */
  from: number;
  /** The cell is R0 or R1, and holds the address of the real operand. */
  toIndirect: boolean;
  fromIndirect: boolean;
  /** The bits of each cell that a bit operation or a test is about. */
  toMask: number;
  fromMask: number;
  /** A jump's target, or a 16-bit constant. */
  word: number;
}

const OPS: Record<string, Op> = {
  NOP: Op.Nop,
  MOV: Op.Move,
  ADD: Op.Add,
  ADDC: Op.AddCarry,
  SUBB: Op.Subtract,
  INC: Op.Increment,
  DEC: Op.Decrement,
  ANL: Op.And,
  ORL: Op.Or,
  XRL: Op.Xor,
  CLR: Op.And,
  SETB: Op.Or,
  CPL: Op.Xor,
  RL: Op.RotateLeft,
  RLC: Op.RotateLeftCarry,
  RR: Op.RotateRight,
  RRC: Op.RotateRightCarry,
  SWAP: Op.Swap,
  DA: Op.DecimalAdjust,
  MUL: Op.Multiply,
  DIV: Op.Divide,
  XCH: Op.Exchange,
  XCHD: Op.ExchangeDigit,
  PUSH: Op.Push,
  POP: Op.Pop,
  SJMP: Op.Jump,
  AJMP: Op.Jump,
  LJMP: Op.Jump,
  JMP: Op.JumpIndexed,
  JB: Op.JumpIfSet,
  JC: Op.JumpIfSet,
  JNZ: Op.JumpIfSet,
  JNB: Op.JumpIfClear,
  JNC: Op.JumpIfClear,
  JZ: Op.JumpIfClear,
  JBC: Op.JumpAndClear,
  CJNE: Op.CompareJump,
  DJNZ: Op.DecrementJump,
  ACALL: Op.Call,
  LCALL: Op.Call,
  RET: Op.Return,
  RETI: Op.ReturnFromInterrupt,
  'MOV DPTR,#data16': Op.LoadDptr,
  'INC DPTR': Op.IncrementDptr,
  'MOVC A,@A+DPTR': Op.ReadCodeAtDptr,
  'MOVC A,@A+PC': Op.ReadCodeAtPc,
  'MOVX A,@DPTR': Op.ReadXram,
  'MOVX @DPTR,A': Op.WriteXram,
  'MOVX A,@Ri': Op.ReadXramPaged,
  'MOVX @Ri,A': Op.WriteXramPaged,
  'MOV C,bit': Op.MoveBit,
  'MOV bit,C': Op.MoveBit,
  'MOV bit,bit': Op.MoveBit,
  'ANL C,bit': Op.AndBit,
  'ANL C,/bit': Op.AndNotBit,
  'ORL C,bit': Op.OrBit,
  'ORL C,/bit': Op.OrNotBit,
};

interface Place {
  readonly cell: number;
  readonly mask: number;
  readonly indirect?: boolean;
}

const NOWHERE: Place = { cell: Cell.Constants, mask: 0 };
const ACCUMULATOR: Place = { cell: Cell.A, mask: 0xff };
const CARRY: Place = { cell: Cell.PSW, mask: 0x80 };

function constant(value: number): Place {
  return { cell: Cell.Constants + (value & 0xff), mask: 0xff };
}

function placeOf({ kind, value }: Operand, bank: number): Place {
  switch (kind) {
    case 'A':
      return ACCUMULATOR;
    case 'C':
      return CARRY;
    case 'Rn':
    case '@Ri':
      return { cell: bank + value, mask: 0xff, indirect: kind === '@Ri' };
    case 'direct':
      return { cell: cellOfDirect(value), mask: 0xff };
    case 'bit':
    case '/bit':
      return { cell: cellOfDirect(byteOfBit(value)), mask: 1 << (value & 7) };
    case '#data':
      return constant(value);
    default:
      return NOWHERE;
  }
}

function placesOf({ form, operands }: Instruction, bank: number): [to: Place, from: Place] {
  const [first = NOWHERE, second = NOWHERE] = operands.map((operand) => placeOf(operand, bank));
  switch (form.mnemonic) {
    case 'CLR':
      return [first, constant(~first.mask)];
    case 'SETB':
    case 'CPL':
      return [first, constant(first.mask)];
    case 'PUSH':
    case 'JB':
    case 'JNB':
      return [NOWHERE, first];
    case 'JC':
    case 'JNC':
      return [NOWHERE, CARRY];
    case 'JZ':
    case 'JNZ':
      return [NOWHERE, ACCUMULATOR];
    case 'XCH':
    case 'XCHD':
      return [second, first];
    case 'MOVX':
      // Here @Ri points outside the chip, so the operand is the register itself.
      return [
        { ...first, indirect: false },
        { ...second, indirect: false },
      ];
    default:
      return [first, second];
  }
}

/** `bank` is the address of R0. */
export function operationOf(instruction: Instruction, bank: number): Operation {
  const { form, operands } = instruction;
  const [to, from] = placesOf(instruction, bank);
  const op = form.name in OPS ? OPS[form.name] : OPS[form.mnemonic];
  return {
    op: op === Op.Move && to.cell === Cell.SP && from.cell >= Cell.Constants ? Op.LoadStack : op,
    to: to.cell,
    from: from.cell,
    toIndirect: to.indirect ?? false,
    fromIndirect: from.indirect ?? false,
    toMask: to.mask,
    fromMask: from.mask,
    word: operands.at(-1)?.value ?? 0,
  };
}
