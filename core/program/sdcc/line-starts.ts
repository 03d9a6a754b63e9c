/** Where a function's lines really start. SDCC's optimiser often leaves its marks a little off. */

import { Sfr } from '../../chips/sfr';
import type { Image } from '../image';
import { instructionAt } from '../instructions';
import type { LineStart } from '../line-ranges';
import { byAddress, covers } from '../program';
import type { CodeRange } from '../program';
import type { CdbRecords } from './cdb-records';
import type { Listing } from './listing';

/** A function's lines: first its header, at its very start, and then its first statement. */
export function lineStarts(range: CodeRange, image: Image, records: CdbRecords, listing?: Listing): LineStart[] {
  const within = (lines: readonly LineStart[]): LineStart[] => lines.filter(({ address }) => covers(range, address));
  const listed = within(listing?.lines ?? []);
  // The linker sorts lines at one address as text, which would put 10 before 9.
  const linked = within(records.lines).sort((a, b) => byAddress(a, b) || a.line - b.line);
  const [header, ...rest] =
    listed.length > 0 ? listed : linked.filter(({ line }, at) => at === 0 || line !== linked[0].line);
  if (!header) return [];
  const moved = withoutEmptyEnd(withoutStrayPops(rest, image), image).map((start) => ({
    ...start,
    address: afterSavedResult(image, start.address),
  }));
  return [{ ...header, address: range.address }, ...moved];
}

/** SDCC may file the POPs that end a statement under some later line, whose breakpoint would then stop here. */
function withoutStrayPops(starts: LineStart[], image: Image): LineStart[] {
  return starts.filter(({ line, address }, index) => {
    const next = starts.at(index + 1);
    if (!next || next.line === line || next.address <= address) return true;
    let end = address;
    while (end < next.address && instructionAt(image, end).form.mnemonic === 'POP') end += 2;
    return end < next.address;
  });
}

/** Where the optimiser has dropped a function's RET, the jump that is now last is not the closing brace's code. */
function withoutEmptyEnd(starts: LineStart[], image: Image): LineStart[] {
  const brace = starts.at(-1);
  if (!brace || !instructionAt(image, brace.address).form.mnemonic.endsWith('JMP')) return starts;
  return starts.filter(({ line, address }, index) => index === 0 || line !== brace.line || address !== brace.address);
}

/**
 * SDCC's optimiser often starts a line just before the moves that save a parameter or a call's result.
 * They belong to the line before: until they are done, the variable does not have its value.
 */
function afterSavedResult(image: Image, start: number): number {
  let address = start;
  for (const source of [Sfr.DPL, Sfr.DPH, Sfr.B]) {
    const { form, operands } = instructionAt(image, address);
    if (form.name !== 'MOV Rn,direct' || operands[1].value !== source) return address;
    address += form.size;
  }
  return instructionAt(image, address).form.name === 'MOV Rn,A' ? address + 1 : address;
}
