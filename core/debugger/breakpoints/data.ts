import { byteOfBit, spaceOfDirect } from '../../chips/addresses';
import { sfrAt } from '../../chips/chip';
import type { Chip } from '../../chips/chip';
import type { Guard } from '../../machine/code-memory';
import type { Machine } from '../../machine/machine';
import { cHex } from '../../text/numbers';
import type { Access } from '../accesses';
import { anyGuard } from '../actions';
import type { Action, Watch } from '../actions';
import type { Place } from '../values';

export type AccessType = 'read' | 'write' | 'readWrite';

/** Memory to stop at when an instruction uses it. */
export interface DataTarget {
  readonly label: string;
  readonly place: Place;
  readonly access: AccessType;
}

/** A bit as a mask on its byte. */
function inBytes({ space, address, size, mask = 0xff }: Place): Required<Place> {
  if (space !== 'bit') return { space, address, size, mask };
  return { space: spaceOfDirect(address), address: byteOfBit(address), size: 1, mask: 1 << (address & 7) };
}

/** Whether a peripheral can change a place too, which a data breakpoint does not see. */
export function isPeripheral(place: Place, chip: Chip): boolean {
  const { space, address } = inBytes(place);
  return space === 'sfr' && sfrAt(chip, address)?.group !== 'CPU';
}

/** Watches one place for a data breakpoint. */
export class DataWatch {
  private readonly place: Required<Place>;

  constructor(
    private readonly machine: Machine,
    private readonly target: DataTarget,
  ) {
    this.place = inBytes(target.place);
  }

  readonly watch: Watch = ({ accesses }) => anyGuard(accesses.map((access) => this.guardOf(access)));

  /** If the next action uses the place, gives a function that says afterwards what it did. */
  observe({ accesses }: Action): (() => string) | undefined {
    const used = accesses.filter((access) => this.guardOf(access)?.());
    const access = used.find(({ writes }) => writes) ?? used.at(0);
    if (!access) return undefined;
    const address = access.locate(this.machine.state.memory);
    const { label } = this.target;
    const what = this.place.size > 1 ? `byte ${address - this.place.address} of ${label}` : label;
    const before = this.shown(address);
    return () => (access.writes ? `wrote ${what}: ${before} → ${this.shown(address)}` : `read ${what}: ${before}`);
  }

  private guardOf({ space, mask, writes, fixed, locate }: Access): Guard | undefined {
    const { place } = this;
    if (space !== place.space || !(mask & place.mask) || this.target.access === (writes ? 'read' : 'write'))
      return undefined;
    const { memory } = this.machine.state;
    const [first, end] = [place.address, place.address + place.size];
    if (fixed !== undefined && (fixed < first || fixed >= end)) return undefined;
    return () => {
      const address = locate(memory);
      return address >= first && address < end;
    };
  }

  private shown(address: number): string {
    const { space, mask } = this.place;
    const byte = this.machine.peek(space, address);
    return mask === 0xff ? cHex(byte, 2) : String((byte & mask) / (mask & -mask));
  }
}
