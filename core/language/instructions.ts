import type { Statement } from '../assembler/result';
import { sfrAt } from '../chips/chip';
import type { Chip, SfrInfo } from '../chips/chip';
import { decode } from '../isa/decode';
import type { Instruction } from '../isa/decode';
import { CODE_SIZE } from '../program/image';

/** A statement's own bytes are decoded here, since in the program's image a later line may have overwritten them. */
const scratch = new Uint8Array(CODE_SIZE);

/** What a statement assembled to, with the values of its operands; nothing for data. */
export function instructionOf({ form, address, bytes }: Statement): Instruction | undefined {
  if (!form || address + bytes.length > CODE_SIZE) return undefined;
  scratch.set(bytes, address);
  return decode(scratch, address, { oki: true });
}

export interface ConstantWrite {
  /** MOV, ANL, ORL or XRL. */
  readonly mnemonic: string;
  readonly sfr: SfrInfo;
  readonly value: number;
}

/** The constant that an instruction stores in an SFR, or combines with one. */
export function constantWriteOf({ form, operands }: Instruction, chip: Chip): ConstantWrite | undefined {
  if (!form.name.endsWith(' direct,#data')) return undefined;
  const sfr = sfrAt(chip, operands[0].value);
  return sfr && { mnemonic: form.mnemonic, sfr, value: operands[1].value };
}
