import type { ProgramSymbol } from '../program';

const CODE_SYMBOL = /^\s*0?C:\s+(?:0000)?([\da-f]{4})\s+([a-z_]\w*)(?:\s|$)/gim;
/** The start and the length of an area. */
const AREA_SYMBOL = /^[sl]_[A-Z_]/;

/** The public code labels in the linker's `.map`: of libraries and assembly modules too. */
export function readMapLabels(text: string): ProgramSymbol[] {
  return [...text.matchAll(CODE_SYMBOL)]
    .filter(([, , name]) => !AREA_SYMBOL.test(name))
    .map(([, address, name]) => ({ name, space: 'code', value: parseInt(address, 16) }));
}
