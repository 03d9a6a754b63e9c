import { Sfr } from '../../chips/sfr';
import { isAggregate } from '../../program/c-types';
import { cellAt } from '../../program/c-variables';
import type { Cell, CVariable, Declaration, Storage } from '../../program/c-variables';
import { memoize } from '../../program/lookup';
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

const nowhere = (reason: string): Storage => ({ kind: 'nowhere', reason });

/** Where the locals of one function are at each of its instructions. It is worked out when first asked. */
export class Homes {
  /** The direct address of the frame pointer. */
  readonly framePointer?: number;
  private readonly homesOf = memoize((local: CVariable) => this.findHomes(local));
  private flow?: Flow;

  constructor(
    private readonly program: Program,
    private readonly fn: FunctionRecord,
  ) {
    this.framePointer = framePointerOf(program.image, fn);
  }

  /** Only the innermost frame has its registers: a callee or a handler has taken over those of the others. */
  storageAt(local: CVariable, pc: number, innermost: boolean): Storage {
    const home = this.homesOf(local).find(
      ({ storage, holds }) => (innermost || storage.kind !== 'registers') && holds(pc),
    );
    if (home) return home.storage;
    if (local.storage.kind === 'nowhere') return local.storage;
    if (local.storage.kind === 'registers' && !innermost) return nowhere('in a register of an outer frame');
    return nowhere('not kept at this point');
  }

  private findHomes(local: CVariable): Home[] {
    const { type, declaration } = local;
    const own = this.ownHome(local);
    const arrives = this.program.c?.compiler === 'sdcc' && declaration?.parameter === 0 && type.kind !== 'bit';
    if (!arrives || declaration.pinned || type.size === 0 || type.size > ARGUMENT_CELLS.length || isAggregate(type))
      return own;
    const storage: Storage = { kind: 'registers', cells: ARGUMENT_CELLS.slice(0, type.size) };
    const addresses = this.track({ ...local, storage }, declaration, { heldOnEntry: true, readOnly: true });
    return [...own, { storage, holds: (pc) => addresses.has(pc) }];
  }

  private ownHome(local: CVariable): Home[] {
    const { type, storage, declaration } = local;
    const isKeil = this.program.c?.compiler === 'keil';
    const isParameter = declaration?.parameter !== undefined;
    const start = isParameter ? (this.fn.body ?? this.fn.address) : 0;
    if (storage.kind === 'nowhere') return [];
    if (storage.kind === 'memory' && (isKeil || !declaration || declaration.pinned || isAggregate(type))) {
      return [{ storage, holds: (pc) => pc >= start }];
    }
    if (!declaration) return [];
    // SDCC's first parameter is stored by the prologue, if at all.
    const inMemoryAlready = storage.kind === 'memory' && declaration.parameter !== 0;
    const heldOnEntry = inMemoryAlready || (isParameter && (isKeil || type.kind === 'bit'));
    const addresses = this.track(local, declaration, { heldOnEntry, readOnly: false });
    return [{ storage, holds: (pc) => pc >= start && addresses.has(pc) }];
  }

  private track(
    local: CVariable,
    declaration: Declaration,
    how: Pick<Tracked, 'heldOnEntry' | 'readOnly'>,
  ): Set<number> {
    const cells = keysOf(local);
    const rivals = (this.fn.locals ?? []).filter(
      (other) => other !== local && keysOf(other).some((key) => cells.includes(key)),
    );
    return heldAt((this.flow ??= flowOf(this.program, this.fn)), {
      cells,
      shared: local.storage.kind === 'registers',
      assignments: declaration.assignments,
      rivals: rivals.flatMap((other) => other.declaration?.assignments ?? []),
      ...how,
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
