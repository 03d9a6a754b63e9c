import { byteOfBit } from '../chips/addresses';
import { intelHex } from '../text/numbers';
import { decode } from './decode';
import type { Operand } from './decode';
import { MOV_BIT_BIT } from './forms';

/** Names for addresses. An address without one is shown as a number. */
export type NameOf = (space: 'code' | 'direct' | 'bit', address: number) => string | undefined;

export interface Disassembled {
  readonly address: number;
  readonly bytes: readonly number[];
  /** Assembles back to `bytes`. */
  readonly text: string;
}

export function disassemble(code: Uint8Array, address: number, chip: { oki: boolean }, nameOf: NameOf): Disassembled {
  const instruction = decode(code, address, chip);
  if (!instruction) return asData(code, address, 1);

  const { form, operands } = instruction;
  const text = `${form.mnemonic} ${operands.map((operand) => operandText(operand, nameOf)).join(',')}`;
  const data = asData(code, address, form.size);
  // No assembler has a spelling for A5h, so the bytes stand and the meaning goes in a comment.
  return { ...data, text: form === MOV_BIT_BIT ? `${data.text} ; ${text}` : text.trim() };
}

/** Shows bytes as a DB line. */
export function asData(code: Uint8Array, address: number, size: number): Disassembled {
  const bytes = Array.from({ length: size }, (_, offset) => code[(address + offset) & 0xffff]);
  return { address, bytes, text: `DB ${bytes.map((byte) => intelHex(byte, 2)).join(',')}` };
}

function operandText({ kind, value }: Operand, nameOf: NameOf): string {
  switch (kind) {
    case 'Rn':
      return `R${value}`;
    case '@Ri':
      return `@R${value}`;
    case '#data':
      return `#${intelHex(value, 2)}`;
    case '#data16':
      return `#${intelHex(value, 4)}`;
    case 'direct':
      return nameOf('direct', value) ?? intelHex(value, 2);
    case 'bit':
      return nameOf('bit', value) ?? `${operandText({ kind: 'direct', value: byteOfBit(value) }, nameOf)}.${value & 7}`;
    case '/bit':
      return `/${operandText({ kind: 'bit', value }, nameOf)}`;
    case 'rel':
    case 'addr11':
    case 'addr16':
      return nameOf('code', value) ?? intelHex(value, 4);
    default:
      return kind;
  }
}
