import { byteOfBit, spaceOfDirect } from '../chips/addresses';
import type { ByteSpace } from '../chips/addresses';
import { Psw, Sfr } from '../chips/sfr';
import type { Instruction, Operand } from '../isa/decode';
import { MOV_BIT_BIT } from '../isa/forms';
import { roleOf } from '../isa/roles';
import type { Role } from '../isa/roles';
import { Cell, cellOfDirect } from '../machine/state';

/** Works out an address from the machine's memory, as it is ahead of the instruction. */
type Locate = (memory: Uint8Array) => number;

interface Spot {
  readonly space: ByteSpace;
  /** The bits of the byte that are meant. */
  readonly mask: number;
  /** Gives `NOWHERE` if the access does not happen this time. */
  readonly locate: Locate;
  /** The address, if it is always the same. */
  readonly fixed?: number;
  /** It is reached through SP. */
  readonly onStack?: boolean;
}

/** One read or one write that an instruction makes. */
export interface Access extends Spot {
  readonly writes: boolean;
}

export const NOWHERE = -1;

function direct(address: number, mask = 0xff): Spot {
  return { space: spaceOfDirect(address), mask, fixed: address, locate: () => address };
}

function bit(address: number): Spot {
  return direct(byteOfBit(address), 1 << (address & 7));
}

function computed(space: ByteSpace, locate: Locate): Spot {
  return { space, mask: 0xff, locate };
}

function use(role: Role, ...spots: Spot[]): Access[] {
  const ways = role === 'both' ? [false, true] : [role === 'write'];
  // One shape for every access keeps the guards that look at them fast.
  return spots.flatMap(({ space, mask, locate, fixed, onStack = false }) =>
    ways.map((writes) => ({ space, mask, locate, fixed, onStack, writes })),
  );
}

const A = direct(Sfr.ACC);
const CARRY = direct(Sfr.PSW, Psw.CY);
const DPTR = [direct(Sfr.DPL), direct(Sfr.DPH)];
const dptr: Locate = (memory) => memory[Cell.DPH] * 256 + memory[Cell.DPL];

function stack(role: Role, ...offsets: number[]): Access[] {
  const bytes = offsets.map((offset) => computed('iram', (memory) => (memory[Cell.SP] + offset) & 0xff));
  return [...use('both', direct(Sfr.SP)), ...use(role, ...bytes.map((byte) => ({ ...byte, onStack: true })))];
}

/** What a call does, and an interrupt too. */
export const CALL_ACCESSES: readonly Access[] = stack('write', 1, 2);

const SETS_FLAGS = use('write', direct(Sfr.PSW, Psw.CY | Psw.AC | Psw.OV));
const SETS_CARRY = use('write', CARRY);
const READS_CARRY = use('read', CARRY);
const SETS_OVERFLOW = use('write', direct(Sfr.PSW, Psw.CY | Psw.OV));

/** What an instruction uses without naming it. P, which merely follows A, does not count. */
const UNNAMED: Partial<Record<string, readonly Access[]>> = {
  ADD: SETS_FLAGS,
  ADDC: [...READS_CARRY, ...SETS_FLAGS],
  SUBB: [...READS_CARRY, ...SETS_FLAGS],
  MUL: SETS_OVERFLOW,
  DIV: SETS_OVERFLOW,
  DA: [...use('read', direct(Sfr.PSW, Psw.CY | Psw.AC)), ...SETS_CARRY],
  RLC: use('both', CARRY),
  RRC: use('both', CARRY),
  CJNE: SETS_CARRY,
  JC: READS_CARRY,
  JNC: READS_CARRY,
  JZ: use('read', A),
  JNZ: use('read', A),
  PUSH: stack('write', 1),
  POP: stack('read', 0),
  ACALL: CALL_ACCESSES,
  LCALL: CALL_ACCESSES,
  RET: stack('read', 0, -1),
  RETI: stack('read', 0, -1),
};

function operandAccesses({ kind, value }: Operand, role: Role, { form, address }: Instruction, bank: number): Access[] {
  const register = bank + value;
  const through = (pointers: Spot[], space: ByteSpace, locate: Locate): Access[] => [
    ...use('read', ...pointers),
    ...use(role, computed(space, locate)),
  ];
  switch (kind) {
    case 'A':
      return use(role, A);
    case 'AB':
      return use(role, A, direct(Sfr.B));
    case 'C':
      return use(role, CARRY);
    case 'DPTR':
      return use(role, ...DPTR);
    case 'Rn':
      return use(role, direct(register));
    case 'direct':
      return use(role, direct(value));
    case 'bit':
    case '/bit':
      return use(role, bit(value));
    case '@Ri':
      if (form.mnemonic !== 'MOVX') return through([direct(register)], 'iram', (memory) => memory[register]);
      return through([direct(register)], 'xram', (memory) => memory[Cell.P2] * 256 + memory[register]);
    case '@DPTR':
      return through(DPTR, 'xram', dptr);
    case '@A+DPTR':
      if (form.mnemonic === 'JMP') return use('read', A, ...DPTR);
      return through([A, ...DPTR], 'code', (memory) => (dptr(memory) + memory[Cell.A]) & 0xffff);
    case '@A+PC':
      return through([A], 'code', (memory) => (address + form.size + memory[Cell.A]) & 0xffff);
    default:
      return [];
  }
}

/** JBC writes only a bit that is set, so a loop that waits for one writes nothing. */
function clearing(address: number): Access[] {
  const spot = bit(address);
  const byte = byteOfBit(address);
  const cell = cellOfDirect(byte);
  const ifSet: Locate = (memory) => (memory[cell] & spot.mask ? byte : NOWHERE);
  return [...use('read', spot), ...use('write', { ...spot, locate: ifSet })];
}

/** Everything that an instruction reads and writes. `bank` is the address of R0. */
export function accessesOf(instruction: Instruction, bank: number): Access[] {
  const { form, operands } = instruction;
  const { mnemonic } = form;
  if (mnemonic === 'JBC') return clearing(operands[0].value);
  return [
    ...operands.flatMap((operand, index) => operandAccesses(operand, roleOf(form, index), instruction, bank)),
    ...(UNNAMED[mnemonic] ?? []),
    ...(form === MOV_BIT_BIT ? SETS_CARRY : []),
  ];
}
