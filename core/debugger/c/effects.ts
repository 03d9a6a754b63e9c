import { byteOfBit } from '../../chips/addresses';
import { Sfr } from '../../chips/sfr';
import type { Instruction, Operand } from '../../isa/decode';
import { isCall } from '../../isa/flow';
import { roleOf } from '../../isa/roles';
import type { Role } from '../../isa/roles';
import type { Cell } from '../../program/c-variables';

/** A cell as something that a set can hold. */
export type Key = `${Cell['space']} ${number}`;

export interface Effects {
  readonly reads: readonly Key[];
  readonly writes: readonly Key[];
}

export function keyOf({ space, address }: Cell): Key {
  return `${space} ${address}`;
}

const [A, B, DPL, DPH, PSW] = [Sfr.ACC, Sfr.B, Sfr.DPL, Sfr.DPH, Sfr.PSW].map((address) =>
  keyOf({ space: 'sfr', address }),
);
const BANK = Array.from({ length: 8 }, (_, address) => keyOf({ space: 'register', address }));
/** Added to an offset from the frame pointer, to tell it from an address. */
const ON_STACK = 0x20000;

/**
 * Tells what instructions read and write. Shown a function's in order, it follows the addresses that they
 * put in R0, R1 and DPTR, which a compiler does just before it uses them.
 */
export class EffectReader {
  private readonly known = new Map<Key, number | undefined>();
  private readonly pushed: (number | undefined)[] = [];
  /** How far SP is above the frame pointer, for as long as only PUSH has moved it. */
  private depth?: number;

  /** `framePointer` is the direct address of the function's, if it has one. */
  constructor(
    private readonly bank: number,
    private readonly framePointer?: number,
  ) {}

  next(instruction: Instruction): Effects {
    const { form, operands } = instruction;
    const cellsUnless = (role: Role): Key[] =>
      operands.flatMap((operand, index) => (roleOf(form, index) === role ? [] : this.cellsOf(operand, form.mnemonic)));
    const pointers = operands.filter(({ kind }) => kind === '@Ri').map(({ value }) => BANK[value]);
    const reads = [...cellsUnless('write'), ...pointers];
    const changed = cellsUnless('read');
    this.follow(instruction, changed);
    changed.push(...this.pushedInPrologue(instruction));
    // After a switch of banks, the registers are other ones.
    return { reads, writes: changed.includes(PSW) ? BANK : changed };
  }

  /** A reentrant function may put its first parameter in its frame by pushing it. */
  private pushedInPrologue({ form, operands }: Instruction): Key[] {
    if (form.mnemonic === 'PUSH' && this.depth !== undefined) return [`stack ${++this.depth}`];
    this.depth = form.name.startsWith('MOV direct') && operands[0].value === this.framePointer ? 0 : undefined;
    return [];
  }

  private cellsOf({ kind, value }: Operand, mnemonic: string): Key[] {
    switch (kind) {
      case 'A':
        return [A];
      case 'AB':
        return [A, B];
      case 'DPTR':
        return [DPL, DPH];
      case 'Rn':
        return [BANK[value]];
      case 'direct':
        return value < 0x80 ? this.ramCells(value) : [`sfr ${value}`];
      case 'bit':
      case '/bit':
        return [Sfr.ACC, Sfr.B].includes(byteOfBit(value)) ? [`sfr ${byteOfBit(value)}`] : [`bit ${value}`];
      case '@Ri':
        return this.pointedAt(this.known.get(BANK[value]), mnemonic === 'MOVX' ? 'pdata' : 'iram');
      case '@DPTR':
        return this.pointedAt(this.known.get(DPL), 'xram');
      default:
        return [];
    }
  }

  private pointedAt(address: number | undefined, space: 'iram' | 'pdata' | 'xram'): Key[] {
    if (address === undefined) return [];
    if (address >= ON_STACK / 2) return [`stack ${((address - ON_STACK) << 24) >> 24}`];
    return space === 'iram' ? this.ramCells(address & 0xff) : [`${space} ${address}`];
  }

  private ramCells(address: number): Key[] {
    if (address >> 3 === this.bank) return [BANK[address & 7]];
    const bits = address >> 4 === 2 ? BANK.map((_, bit): Key => `bit ${(address - 0x20) * 8 + bit}`) : [];
    return [`iram ${address}`, ...bits];
  }

  /** All of DPTR is kept under DPL. */
  private follow(instruction: Instruction, changed: readonly Key[]): void {
    const { form, operands } = instruction;
    const [first, second] = operands.map((operand) => this.valueOf(operand));
    if (form.mnemonic === 'PUSH') this.pushed.push(first);
    const result = form.mnemonic === 'POP' ? this.pushed.pop() : resultOf(form.mnemonic, first, second);
    if (isCall(instruction)) this.known.delete(A);
    if (isCall(instruction) || changed.includes(DPH)) this.known.delete(DPL);
    for (const cell of changed) this.known.delete(cell);
    if (changed[0] !== DPL || operands[0].kind === 'DPTR') this.known.set(changed[0], result);
    if (form.mnemonic === 'XCH') this.known.set(changed[1], first);
  }

  private valueOf(operand: Operand): number | undefined {
    const { kind, value } = operand;
    if (kind.startsWith('#')) return value;
    if (kind === 'direct' && value === this.framePointer) return ON_STACK;
    const [cell] = kind.startsWith('@') ? [] : this.cellsOf(operand, '');
    return cell === A || BANK.includes(cell) || kind === 'DPTR' ? this.known.get(cell) : undefined;
  }
}

function resultOf(mnemonic: string, first?: number, second?: number): number | undefined {
  if (mnemonic === 'MOV' || mnemonic === 'XCH') return second;
  const added = { INC: 1, DEC: -1, ADD: second }[mnemonic];
  return first === undefined || added === undefined ? undefined : first + added;
}
