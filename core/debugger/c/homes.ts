import { Sfr } from '../../chips/sfr';
import { memoize } from '../../lookup';
import { isAggregate } from '../../program/c-types';
import { cellAt } from '../../program/c-variables';
import type { Cell, CVariable, Declaration, Storage } from '../../program/c-variables';
import type { FunctionRecord, Program } from '../../program/program';
import { heldAt } from './availability';
import type { Tracked } from './availability';
import { keyOf } from './effects';
import type { Key } from './effects';
import { flowOf, framePointerOf } from './flow';
import type { Flow } from './flow';

/** A place where a local is kept, and when it is there. */
interface Home {
  readonly storage: Storage;
  readonly holds: (pc: number) => boolean;
}

/** SDCC passes a function's first argument in these, the lowest byte first. */
const ARGUMENT_CELLS = [Sfr.DPL, Sfr.DPH, Sfr.B, Sfr.ACC].map((address): Cell => ({ space: 'sfr', address }));
const OUTER_REGISTER: Storage = { kind: 'nowhere', reason: 'in a register of an outer frame' };
const NOT_KEPT: Storage = { kind: 'nowhere', reason: 'not kept at this point' };

/** Where the locals of one function are at each of its instructions. It is worked out when first asked. */
export class Homes {
  /** The direct address of the frame pointer. */
  readonly framePointer?: number;
  private readonly isKeil: boolean;
  private readonly homesOf = memoize((local: CVariable) => [...this.ownHome(local), ...this.argumentHome(local)]);
  private flow?: Flow;

  constructor(
    private readonly program: Program,
    private readonly fn: FunctionRecord,
  ) {
    this.framePointer = framePointerOf(program.image, fn);
    this.isKeil = program.c?.compiler === 'keil';
  }

  /** Only the innermost frame has its registers: a callee or a handler has taken over those of the others. */
  storageAt(local: CVariable, pc: number, innermost: boolean): Storage {
    const isLost = ({ kind }: Storage): boolean => kind === 'registers' && !innermost;
    const home = this.homesOf(local).find(({ storage, holds }) => !isLost(storage) && holds(pc));
    if (home) return home.storage;
    if (local.storage.kind === 'nowhere') return local.storage;
    return isLost(local.storage) ? OUTER_REGISTER : NOT_KEPT;
  }

  /** The place that the debug information gives. */
  private ownHome(local: CVariable): Home[] {
    const { type, storage, declaration } = local;
    if (storage.kind === 'nowhere') return [];
    const isParameter = declaration?.parameter !== undefined;
    const inMemory = storage.kind === 'memory';
    // The caller stores the other parameters. This one is in its place only once the prologue has run.
    const arrivesInRegisters = this.isKeil ? isParameter : this.isFirstArgument(local);
    const start = arrivesInRegisters ? (this.fn.body ?? 0) : 0;
    // Keil does not keep a variable in memory and work on a copy, as SDCC does.
    if (inMemory && (this.isKeil || !declaration || declaration.pinned || isAggregate(type))) {
      return [{ storage, holds: (pc) => pc >= start }];
    }
    if (!declaration) return [];
    const heldOnEntry = this.isKeil
      ? isParameter
      : !arrivesInRegisters && (inMemory || (isParameter && type.kind === 'bit'));
    const addresses = this.track(local, declaration, { heldOnEntry, readOnly: false });
    return [{ storage, holds: (pc) => pc >= start && addresses.has(pc) }];
  }

  /** A small function uses its first argument where it arrives, and the debug information has no place for it. */
  private argumentHome(local: CVariable): Home[] {
    const { type, declaration } = local;
    if (!this.isFirstArgument(local) || !declaration || declaration.pinned) return [];
    if (type.size === 0 || type.size > ARGUMENT_CELLS.length) return [];
    const storage: Storage = { kind: 'registers', cells: ARGUMENT_CELLS.slice(0, type.size) };
    const addresses = this.track({ ...local, storage }, declaration, { heldOnEntry: true, readOnly: true });
    return [{ storage, holds: (pc) => addresses.has(pc) }];
  }

  private isFirstArgument({ type, declaration }: CVariable): boolean {
    return !this.isKeil && declaration?.parameter === 0 && type.kind !== 'bit' && !isAggregate(type);
  }

  private track(
    local: CVariable,
    declaration: Declaration,
    how: Pick<Tracked, 'heldOnEntry' | 'readOnly'>,
  ): Set<number> {
    const cells = keysOf(local);
    const shared = local.storage.kind === 'registers';
    const isRival = (other: CVariable): boolean => other !== local && keysOf(other).some((key) => cells.includes(key));
    return heldAt((this.flow ??= flowOf(this.program, this.fn)), {
      ...how,
      cells,
      shared,
      lowByteFirst: shared && !this.isKeil,
      assignments: declaration.assignments,
      rivals: (this.fn.locals ?? []).filter(isRival).flatMap((other) => other.declaration?.assignments ?? []),
      prologueEnd: declaration.parameter === undefined ? 0 : (this.fn.body ?? 0),
    });
  }
}

function keysOf({ type, storage }: CVariable): Key[] {
  if (storage.kind === 'nowhere' || (storage.kind === 'memory' && isAggregate(type))) return [];
  return Array.from({ length: type.size }, (_, offset) => {
    const { space, address } = cellAt(storage, offset);
    // The code has only the low byte of an address in the page.
    return keyOf({ space, address: space === 'pdata' ? address & 0xff : address });
  });
}
