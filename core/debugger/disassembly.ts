import { asData, disassemble } from '../isa/disassemble';
import type { Disassembled } from '../isa/disassemble';
import { addressNames } from '../program/address-names';
import { CODE_SIZE } from '../program/image';
import { lineAt } from '../program/program';
import type { SourceLine } from '../program/program';
import { callStack } from './call-stack';
import type { Context } from './context';

export interface DisassemblyRow extends Disassembled {
  readonly label?: string;
  readonly line?: SourceLine;
}

/**
 * All of code memory as rows. It is one sweep from address 0 that never crosses a known start of an
 * instruction, so it reads the same whichever way one scrolls.
 */
export function disassembly(context: Context, anchor: number): DisassemblyRow[] {
  const { machine, program } = context;
  const { code, chip } = machine;
  const nameOf = addressNames(chip, program.symbols);
  const starts = new Set([
    anchor,
    CODE_SIZE,
    ...[...program.lines, ...callStack(context)].map(({ address }) => address),
  ]);
  const rows: DisassemblyRow[] = [];
  for (let address = 0; address < CODE_SIZE;) {
    const line = lineAt(program, address);
    const isCode = code.isProgrammed(address) && !line?.data;
    let row = isCode ? disassemble(code.bytes, address, chip, nameOf) : asData(code.bytes, address, 1);
    if (row.bytes.some((_, offset) => offset > 0 && starts.has(address + offset))) row = asData(code.bytes, address, 1);
    rows.push({ ...row, label: nameOf('code', address), line });
    address += row.bytes.length;
  }
  return rows;
}
