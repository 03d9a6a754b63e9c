import type { Chip } from '../chips/chip';
import { decode } from '../isa/decode';
import { asData, disassemble } from '../isa/disassemble';
import { targetOf } from '../isa/flow';
import { hex, hexBytes, intelHex } from '../text/numbers';
import { addressNames } from './address-names';
import { lineAt } from './program';
import type { Program } from './program';

/** A program as source text that assembles back to the same bytes. */
export function sourceText(program: Program, chip: Chip): string {
  const { image } = program;
  const rows: { address: number; size: number; isCode: boolean }[] = [];
  const targets = new Set<number | undefined>();
  for (const block of image.blocks()) {
    const end = block.address + block.bytes.length;
    for (let address = block.address; address < end;) {
      const instruction = lineAt(program, address)?.data ? undefined : decode(image.bytes, address, chip);
      const target = instruction && targetOf(instruction);
      // Assemblers refuse a short jump that wraps round the end of memory.
      const wraps = instruction?.form.operands.includes('rel') && Math.abs((target ?? 0) - address) > 0x8000;
      const isCode = instruction !== undefined && address + instruction.form.size <= end && !wraps;
      const size = isCode ? instruction.form.size : 1;
      if (isCode) targets.add(target);
      rows.push({ address, size, isCode });
      address += size;
    }
  }

  const labels = new Map(
    rows.filter(({ address }) => targets.has(address)).map(({ address }) => [address, `L${hex(address, 4)}`]),
  );
  const chipNames = addressNames(chip, []);
  const ownNames = addressNames(chip, program.symbols);
  const lines = rows.flatMap(({ address, size, isCode }, index) => {
    const { text, bytes } = isCode
      ? disassemble(image.bytes, address, chip, (space, value) =>
          space === 'code' ? labels.get(value) : chipNames(space, value),
        )
      : asData(image.bytes, address, size);
    const previous = rows[index - 1] as (typeof rows)[number] | undefined;
    const follows = previous && previous.address + previous.size === address;
    const label = labels.has(address) ? `${labels.get(address)}:` : '';
    const comment = [hex(address, 4), hexBytes(bytes).padEnd(8), ownNames('code', address) ?? ''];
    const line = `${label.padEnd(8)}${text.padEnd(27)} ; ${comment.join('  ')}`.trimEnd();
    return follows ? [line] : [`        ORG ${intelHex(address, 4)}`, line];
  });
  return [...lines, '        END', ''].join('\n');
}
