import { byteOrder, FORMS, MOV_BIT_BIT, opcodesOf, operandSize } from './forms';
import type { Form, OperandKind } from './forms';

export interface Operand {
  readonly kind: OperandKind;
  /** A register number, an address or a constant. For a jump it is the target itself. */
  readonly value: number;
}

export interface Instruction {
  readonly address: number;
  readonly form: Form;
  readonly operands: readonly Operand[];
}

const FORM_OF_OPCODE: Form[] = [];
for (const form of [...FORMS, MOV_BIT_BIT]) {
  for (const opcode of opcodesOf(form)) FORM_OF_OPCODE[opcode] = form;
}

/** The instruction at `address` in 64 KB of code, or nothing if the chip lacks its opcode. */
export function decode(code: Uint8Array, address: number, chip: { oki: boolean }): Instruction | undefined {
  const opcode = code[address];
  const form = FORM_OF_OPCODE[opcode];
  if (form === MOV_BIT_BIT && !chip.oki) return undefined;

  const next = (address + form.size) & 0xffff;
  const operands: Operand[] = [];
  let offset = 1;
  for (const index of byteOrder(form)) {
    const kind = form.operands[index];
    let field = 0;
    for (let left = operandSize(kind); left > 0; left--) {
      field = (field << 8) | code[(address + offset++) & 0xffff];
    }
    operands[index] = { kind, value: operandValue(kind, opcode, field, next) };
  }
  return { address, form, operands };
}

function operandValue(kind: OperandKind, opcode: number, field: number, next: number): number {
  switch (kind) {
    case 'Rn':
      return opcode & 7;
    case '@Ri':
      return opcode & 1;
    case 'rel':
      return (next + ((field << 24) >> 24)) & 0xffff;
    case 'addr11':
      return (next & 0xf800) | ((opcode >> 5) << 8) | field;
    default:
      return field;
  }
}
