import { byteOfBit } from '../../chips/addresses';
import { sfrAt } from '../../chips/chip';
import { Sfr } from '../../chips/sfr';
import type { Guard } from '../../machine/code-memory';
import type { Input } from '../../machine/inputs';
import { intelHex } from '../../text/numbers';
import { NOWHERE } from '../accesses';
import type { Access } from '../accesses';
import { ALWAYS, anyGuard, isMnemonic, picks } from '../actions';
import type { Watch } from '../actions';
import type { Context } from '../context';
import { describeAction } from '../wording';
import type { Check } from './check';

const IRAM_SIZE = 0x100;

/** Which RAM has been used: a bit for each bit of internal RAM, and after those for each byte of XRAM. */
class UsedRam {
  readonly state = { bits: new Uint8Array(IRAM_SIZE + 0x10000 / 8) };

  isFresh(space: string, address: number, mask: number): boolean {
    const { bits } = this.state;
    if (address === NOWHERE) return false;
    return (space === 'iram' ? ~bits[address] & mask : ~bits[IRAM_SIZE + (address >> 3)] & (1 << (address & 7))) !== 0;
  }

  mark(space: string, address: number, mask: number): void {
    const { bits } = this.state;
    if (space === 'iram' && address !== NOWHERE) bits[address] |= mask;
    if (space === 'xram') bits[IRAM_SIZE + (address >> 3)] |= 1 << (address & 7);
  }

  markEdit(input: Input): void {
    if (input.kind !== 'write') return;
    for (let address = input.address; address < input.address + input.bytes.length; address++) {
      if (input.space !== 'bit') this.mark(input.space, address, 0xff);
      else if (address < 0x80) this.mark('iram', byteOfBit(address), 1 << (address & 7));
    }
  }
}

/** `count (internal RAM 30h)`. */
function describeRam({ program }: Context, { space, mask }: Access, address: number): string {
  const symbol = program.symbols.find(
    (symbol) => symbol.space === space && address >= symbol.value && address < symbol.value + (symbol.size ?? 1),
  );
  const byte = space === 'iram' ? `internal RAM ${intelHex(address, 2)}` : `XRAM ${intelHex(address, 4)}`;
  const place = mask === 0xff ? byte : `bit ${Math.log2(mask)} of ${byte}`;
  return symbol ? `${symbol.name} (${place})` : place;
}

export const uninitializedRead: Check = {
  id: 'uninitialized-read',
  label: 'Reading RAM never written',
  description: 'RAM is read before anything has been written there; once for each address',
  inspector(context) {
    const { machine } = context;
    const { memory } = machine.state;
    const used = new UsedRam();
    machine.attach(used.state, (input) => used.markEdit(input));
    const inRam = ({ space }: Access): boolean => space === 'iram' || space === 'xram';
    const isFresh = ({ space, locate, mask }: Access): boolean => used.isFresh(space, locate(memory), mask);
    return {
      watch: ({ accesses }) => anyGuard(accesses.filter(inRam).map((access) => () => isFresh(access))),
      note(action) {
        const accesses = action.accesses.filter(({ writes }) => writes || !isMnemonic(action, 'PUSH'));
        for (const { space, locate, mask } of accesses) used.mark(space, locate(memory), mask);
      },
      explain(action) {
        // Saving a register does not depend on what it holds.
        if (isMnemonic(action, 'PUSH')) return undefined;
        const read = action.accesses.find((access) => inRam(access) && !access.writes && isFresh(access));
        if (!read) return undefined;
        const advice = read.onStack
          ? 'More is taken from the stack than was put on it: look for a POP without its PUSH, or a RET without a call.'
          : 'It is 0 here, but on a real chip anything. Give it a value first, or look for a missing # before a constant.';
        const place = describeRam(context, read, read.locate(memory));
        return `${describeAction(context, action)} reads ${place}, which has never been written. ${advice}`;
      },
    };
  },
};

export const missingAddress: Check = {
  id: 'missing-address',
  label: 'Address that the chip lacks',
  description: 'An SFR or an address of internal RAM that this chip does not have is used',
  inspector(context) {
    const { chip, state } = context.machine;
    const guardOf = ({ space, fixed, locate }: Access): Guard | undefined => {
      if (fixed !== undefined) return space === 'sfr' && !sfrAt(chip, fixed) ? ALWAYS : undefined;
      return space === 'iram' && chip.ramSize < IRAM_SIZE ? () => locate(state.memory) >= chip.ramSize : undefined;
    };
    return {
      watch: ({ accesses }) => anyGuard(accesses.map(guardOf)),
      explain(action) {
        const access = action.accesses.find((access) => guardOf(access)?.());
        if (!access) return undefined;
        const address = intelHex(access.locate(state.memory), 2);
        const what =
          access.space === 'sfr'
            ? `SFR ${address}, which the ${chip.name} lacks. A direct address from 80h up is an SFR; upper RAM is reached through @R0 or @R1.`
            : `RAM address ${address}, but the ${chip.name}'s RAM ends at ${intelHex(chip.ramSize - 1, 2)}.`;
        return `${describeAction(context, action)} uses ${what} If the program is for another chip, set "chip".`;
      },
    };
  },
};

export const sbufOverrun: Check = {
  id: 'sbuf-overrun',
  label: 'Writing SBUF while sending',
  description: 'SBUF is written while the previous byte is still going out',
  inspector(context) {
    const watch: Watch = ({ accesses }) =>
      accesses.some(({ writes, fixed }) => writes && fixed === Sfr.SBUF) ? ALWAYS : undefined;
    return {
      watch,
      explain: (action) =>
        context.machine.peripherals.uart.transmitting && picks(watch, action)
          ? `${describeAction(context, action)} writes SBUF while a byte is still being sent, which garbles it. Wait for TI, and clear it, between bytes.`
          : undefined,
    };
  },
};
