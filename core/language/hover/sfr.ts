import { byteOfBit } from '../../chips/addresses';
import { isBitAddressable, sfrAt } from '../../chips/chip';
import type { BitInfo, Chip, SfrInfo } from '../../chips/chip';
import { bitsIn, explainSfr } from '../../chips/meaning';
import { intelHex } from '../../text/numbers';
import type { ConstantWrite } from '../instructions';
import { code, facts, lines, list, paragraphs, plain, table } from '../markdown';

const VERBS: Readonly<Record<string, string>> = { ANL: 'Clears', ORL: 'Sets', XRL: 'Inverts' };
const OKI_ONLY = 'OKI only';

function describeSfr(sfr: SfrInfo): string {
  return paragraphs(lines(`**${sfr.name}** — ${sfr.description}`, sfrFacts(sfr)), bitTable(sfr));
}

/** The SFR at a direct address, or the bit at a bit address, if the chip has it. */
export function describeHardware(chip: Chip, space: 'sfr' | 'bit', address: number): string | undefined {
  const sfr = sfrAt(chip, space === 'bit' ? byteOfBit(address) : address);
  return sfr && (space === 'bit' ? describeBit(sfr, address & 7) : describeSfr(sfr));
}

/** An SFR or one of its bits, by its name in the manual. */
export function describeHardwareNamed({ sfrs }: Chip, name: string): string | undefined {
  for (const sfr of sfrs) {
    if (sfr.name === name) return describeSfr(sfr);
    const named = sfr.bits.find((bit) => bit.name === name);
    if (named) return describeBit(sfr, named.bit);
  }
  return undefined;
}

function describeBit(sfr: SfrInfo, bit: number): string {
  const named = sfr.bits.find((other) => other.bit === bit);
  const place = `${sfr.name}.${bit}`;
  const heading = named
    ? `**${plain(named.name)}** — ${named.description}`
    : `**${place}** — ${sfr.description}: bit ${bit}`;
  const details = facts(
    `${place} of the SFR at ${code(intelHex(sfr.address, 2))}`,
    isBitAddressable(sfr) ? `bit address ${code(intelHex(sfr.address + bit, 2))}` : 'not bit-addressable',
    `${(sfr.reset >> bit) & 1} after reset`,
    named?.oki && OKI_ONLY,
  );
  return paragraphs(lines(heading, details), bitTable(sfr, named));
}

function sfrFacts(sfr: SfrInfo): string {
  return facts(
    `SFR at ${code(intelHex(sfr.address, 2))}`,
    `${code(intelHex(sfr.reset, 2))} after reset`,
    isBitAddressable(sfr) ? 'bit-addressable' : 'not bit-addressable',
    sfr.oki && OKI_ONLY,
  );
}

function bitTable(sfr: SfrInfo, chosen?: BitInfo): string | undefined {
  const rows = sfr.bits.toReversed().map((info) => {
    const cells = [info.bit, code(info.name), info.description + (info.oki && !sfr.oki ? ` (${OKI_ONLY})` : '')];
    return info === chosen ? cells.map((cell) => `**${cell}**`) : cells;
  });
  return rows.length > 0 ? table(['Bit', 'Name', 'Meaning'], rows) : undefined;
}

/** What a constant does to the SFR that it is written to. */
export function describeWrite({ mnemonic, sfr, value }: ConstantWrite, chip: Chip, clock: number): string | undefined {
  const meaning = list(explainSfr(chip, sfr, value, clock).map(plain));
  const title = `${sfr.name} = ${intelHex(value, 2)}`;
  if (mnemonic === 'MOV') return meaning && paragraphs(`**${title}**`, meaning);

  const mask = mnemonic === 'ANL' ? ~value & 0xff : value;
  const effect = `**${VERBS[mnemonic]} ${bitNames(sfr, mask)}** in ${sfr.name}.`;
  // Bits that are ORed in only spell a mode if the rest of its field is 0.
  const spellsMode = mnemonic === 'ORL' && sfr.bits.length > 0 && sfr.group !== 'Ports' && mask !== 0;
  return spellsMode ? paragraphs(`${effect} If the other bits are 0:`, meaning) : effect;
}

function bitNames(sfr: SfrInfo, mask: number): string {
  const names = [7, 6, 5, 4, 3, 2, 1, 0]
    .filter((bit) => mask & (1 << bit))
    .map((bit) => bitsIn(sfr, 1 << bit).at(0)?.name ?? `bit ${bit}`);
  return plain(names.join(', ')) || 'nothing';
}
