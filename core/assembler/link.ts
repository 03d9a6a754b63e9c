/** Places the relocatable segments in the room that the absolute ones leave. */
import type { Build } from './build';
import { sizeOf } from './model';
import type { Memory, Segment } from './model';

/** From `start` up to `end`. Internal RAM is measured in bits, since bit segments share it. */
interface Stretch {
  readonly start: number;
  readonly end: number;
}

type Bank = 'code' | 'internal' | 'xdata';

const BIT_AREA: Stretch = { start: 0x20 * 8, end: 0x30 * 8 };

/** Where each memory lies in its bank, and how many of the bank's units an address takes. */
const MEMORIES: Readonly<Record<Memory, Stretch & { bank: Bank; unit: number }>> = {
  code: { bank: 'code', unit: 1, start: 0, end: 0x10000 },
  xdata: { bank: 'xdata', unit: 1, start: 0, end: 0x10000 },
  data: { bank: 'internal', unit: 8, start: 0, end: 0x80 * 8 },
  idata: { bank: 'internal', unit: 8, start: 0, end: 0x100 * 8 },
  bit: { bank: 'internal', unit: 1, ...BIT_AREA },
};

class Room {
  /** In order of their starts. */
  private readonly taken: Record<Bank, Stretch[]> = { code: [], internal: [], xdata: [] };

  take(memory: Memory, address: number, size: number): void {
    if (size <= 0) return;
    const { bank, unit, start: origin } = MEMORIES[memory];
    const start = origin + address * unit;
    const taken = this.taken[bank];
    const before = taken.findLastIndex((other) => other.start <= start);
    if (taken[before]?.end === start) taken[before] = { start: taken[before].start, end: start + size * unit };
    else taken.splice(before + 1, 0, { start, end: start + size * unit });
  }

  /** The lowest address, from `lowest` on, at which a segment fits. */
  find({ memory, size, rules }: Segment, lowest: number, ramSize: number): number | undefined {
    const { bank, unit, start: origin, end: limit } = MEMORIES[memory];
    const taken = this.taken[bank];
    const length = size * unit;
    const bounds = rules.bitAddressable ? BIT_AREA : { start: origin + lowest * unit, end: limit };
    const allowed = (from: number): number => {
      const aligned = roundUp(from, (rules.alignment ?? 1) * unit);
      const block = (rules.within ?? Infinity) * unit;
      return (aligned % block) + length > block ? roundUp(aligned, block) : aligned;
    };
    let start = allowed(bounds.start);
    for (const other of taken) {
      if (other.end > start && (rules.stack || other.start < start + length)) start = allowed(other.end);
    }
    const end = bank === 'internal' ? Math.min(bounds.end, ramSize * 8) : bounds.end;
    return start + length <= end && size <= (rules.within ?? Infinity) ? (start - origin) / unit : undefined;
  }
}

function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

/** Those with the least choice come first. */
function rank({ memory, rules }: Segment): number {
  if (rules.at !== undefined) return 0;
  if (rules.stack) return 5;
  if (rules.bitAddressable || (rules.within && memory === 'code')) return 1;
  if (memory === 'bit') return 2;
  return memory === 'idata' ? 4 : 3;
}

function measure({ sections, rules }: Segment): number {
  const sizes = sections.map(({ base, top }) => top - base);
  return sizes.reduce((total, size) => (rules.overlaid ? Math.max(total, size) : total + size), 0);
}

/** Tells whether any of its sections moved. */
function moveTo(segment: Segment, address: number): boolean {
  let moved = segment.base !== address;
  let next = (segment.base = address);
  for (const section of segment.sections) {
    const size = section.top - section.base;
    moved ||= section.base !== next;
    section.base = next;
    section.top = next + size;
    if (!segment.rules.overlaid) next += size;
  }
  return moved;
}

function roomLeftBy({ banks, sections, items, dialect }: Build): Room {
  const room = new Room();
  for (const bank of banks) room.take('data', bank * 8, 8);
  if (dialect.asxxxx) {
    for (const item of items) if (!item.section.segment) room.take(item.section.memory, item.address, sizeOf(item));
  } else {
    // To Keil's linker, the gap that an ORG leaves is part of its segment.
    for (const { memory, segment, base, top } of sections) if (!segment) room.take(memory, base, top - base);
  }
  return room;
}

/** Tells whether any segment moved or changed its size. */
export function placeSegments(build: Build): boolean {
  const { segments, dialect, options } = build;
  if (segments.size === 0) return false;
  const room = roomLeftBy(build);
  let changed = false;
  for (const segment of segments.values()) {
    const size = measure(segment);
    changed ||= size !== segment.size;
    segment.size = size;
  }
  const bySize = dialect.placement === 'largest first' ? 1 : 0;
  const order = [...segments.values()].sort((a, b) => rank(a) - rank(b) || bySize * (b.size - a.size));
  // SDCC's start-up code runs from one area into the next, so none may slip into an earlier gap.
  let nextCode = 0;
  for (const segment of order) {
    const inSequence = dialect.asxxxx && segment.memory === 'code';
    const address = segment.rules.at ?? room.find(segment, inSequence ? nextCode : 0, options.chip.ramSize);
    segment.fits = address !== undefined;
    changed = moveTo(segment, address ?? 0) || changed;
    if (address === undefined) continue;
    room.take(segment.memory, address, segment.size);
    if (inSequence) nextCode = address + segment.size;
  }
  return changed;
}
