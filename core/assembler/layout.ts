/** Gives every item its address. Sizes and addresses depend on each other, so it goes round until they hold still. */
import type { Build } from './build';
import { addressKind } from './expressions/evaluate';
import { chooseJump, mendJump } from './instructions/generic-jumps';
import { LIMITS } from './limits';
import { placeSegments } from './link';
import { sizeOf } from './model';
import type { Definition, Instruction, Item, Move } from './model';

function counterAfter(move: Move, value: number): number {
  const { type, address, section, expression } = move;
  if (type === 'reserve') return address + Math.max(0, value);
  if (type === 'align') return value > 0 ? Math.ceil(address / value) * value : address;
  if (type === 'misalign') return address | 1;
  // In a relocatable segment, a plain number counts from the segment's start.
  const isOffset = section.segment && !addressKind(expression, move).anchor;
  return (value < 0 ? value & 0xffff : value) + (isOffset ? section.base : 0);
}

function placeMove(move: Move, { evaluator }: Build): void {
  const { section } = move;
  const value = evaluator.value(move.expression, move);
  if (value !== undefined) section.counter = counterAfter(move, value);
  if (move.type === 'open') section.base = section.top = section.counter;
  move.size = section.counter - move.address;
}

function placeDefinition(definition: Definition, { evaluator }: Build): boolean {
  const before = definition.value;
  if (definition.kind === 'label') definition.value = definition.address;
  else evaluator.refresh(definition);
  return definition.value !== before;
}

/** Puts an item at its section's counter and moves that on. Tells whether anything about it changed. */
export function place(item: Item, build: Build, choosesJumps: boolean): boolean {
  const { section, address } = item;
  const size = sizeOf(item);
  item.address = section.counter;
  switch (item.type) {
    case 'definition':
      return placeDefinition(item, build);
    case 'check':
      return false;
    case 'instruction':
      if (item.flexible && choosesJumps) chooseJump(item, item.address - address, build);
      section.counter += sizeOf(item);
      break;
    case 'data':
      section.counter += size;
      break;
    default:
      placeMove(item, build);
  }
  if (sizeOf(item) > 0) section.top = Math.max(section.top, section.counter);
  return item.address !== address || sizeOf(item) !== size;
}

/** Gives the first item that changed, if any did. */
function pass(build: Build, choosesJumps: boolean): Item | undefined {
  let changed: Item | undefined;
  const { sections, preamble, evaluator } = build;
  evaluator.nextRound();
  const endOfCode = sections.reduce(
    (end, other) => (other.memory === 'code' && other !== preamble ? Math.max(end, other.top) : end),
    0,
  );
  for (const section of sections) {
    if (!section.segment) section.base = section === preamble ? endOfCode : 0;
    section.counter = section.top = section.base;
  }
  for (const item of build.items) {
    if (place(item, build, choosesJumps)) changed ??= item;
  }
  return changed;
}

/** Goes round until nothing moves, or gives up with an error. */
function settle(build: Build, adjust: () => boolean): boolean {
  let restless: Item | undefined;
  for (let round = 0; round < LIMITS.passes; round++) {
    restless = pass(build, false);
    if (!placeSegments(build) && !restless && !adjust()) return true;
  }
  const culprit = restless ?? build.items[0];
  const message = 'This never settles: an ORG, a DS or an EQU depends on an address that it moves itself.';
  build.report.error(culprit.line, culprit, message);
  return false;
}

/**
 * Keil chooses each jump in a single pass, starting from the addresses that hold while all forward jumps are long.
 * So its code is not always the shortest, and doing the same is what gives its bytes.
 */
export function layOut(build: Build): void {
  const jumps = build.items.filter((item): item is Instruction => item.type === 'instruction' && item.flexible);
  if (!settle(build, () => false) || jumps.length === 0) return;
  pass(build, true);
  settle(build, () => jumps.filter((jump) => mendJump(jump, build)).length > 0);
}
