import type { DialectId } from './result';
import type { Spelling } from './syntax/tokens';

/** How tightly each operator binds: a higher number is tighter. */
export type Precedence = Readonly<Record<string, number>>;

/** Where a tool makes a generic JMP or CALL longer than it has to be. */
export interface JumpRules {
  readonly longTo: 'other segments' | 'later names' | 'later labels';
  /** Any target from this address on gets the long form. */
  readonly longFrom: number;
  /** How far forward it lets an SJMP go. */
  readonly reach: number;
  /** A later label this close to the end of its 2 KB page counts as beyond it. */
  readonly pageMargin: number;
}

/** Where the tools give different bytes for the same text. What does not clash is accepted in every dialect. */
export interface Dialect extends Spelling {
  readonly name: string;
  readonly precedence: Precedence;
  /** The value of a comparison that holds. */
  readonly truth: number;
  /** How division, right shifts and comparisons see a negative value. */
  readonly negatives: 'unsigned 16-bit' | 'unsigned 32-bit' | 'signed';
  /** Results of 16-bit operands are cut to 16 bits. */
  readonly wraps: boolean;
  /** Nothing if the tool has no generic JMP and CALL. */
  readonly jumps: JumpRules | undefined;
  /** A value that does not fit loses its upper bits, with a warning. */
  readonly truncates: boolean;
  /** The sign for the current address. */
  readonly here: '$' | '*' | '.';
  readonly caseMatters: boolean;
  /** A label may have the name of a constant. */
  readonly labelsApart: boolean;
  /** A label on the line of an ORG gets the new address, not the old. */
  readonly labelsFollowOrg: boolean;
  /** Code that comes before the first ORG is placed after all the rest. */
  readonly preambleGoesLast: boolean;
  /** What follows END is not read. */
  readonly stopsAtEnd: boolean;
  /** Has Intel's macro language, whose calls begin with `%`. */
  readonly percentMacros: boolean;
  /** The order in which the linker places the relocatable segments of a space. */
  readonly placement: 'largest first' | 'as declared';
}

/** From the tightest level to the loosest. `SIGN` is a minus or plus before a value. */
function levels(...groups: string[]): Precedence {
  const all = ['. !', ...groups, '&&', '||'];
  return Object.fromEntries(all.flatMap((group, at) => group.split(' ').map((sign) => [sign, all.length - at])));
}

const COMPARISONS = '== != < <= > >=';

export const C_PRECEDENCE = levels('NOT HIGH LOW SIGN', '* / %', '+ -', '<< >>', '< <= > >=', '== !=', '&', '^', '|');

const JUMPS: JumpRules = { longTo: 'later names', longFrom: Infinity, reach: 127, pageMargin: 0 };

const INTEL: Dialect = {
  name: 'Intel ASM51',
  precedence: levels('HIGH LOW', '* / % << >>', '+ - SIGN', COMPARISONS, 'NOT', '&', '| ^'),
  truth: 0xffff,
  negatives: 'unsigned 16-bit',
  wraps: true,
  jumps: JUMPS,
  truncates: false,
  here: '$',
  caseMatters: false,
  labelsApart: false,
  labelsFollowOrg: false,
  preambleGoesLast: false,
  stopsAtEnd: true,
  percentMacros: true,
  placement: 'as declared',
  escapes: false,
  asxxxx: false,
};

const UNIX: Dialect = {
  ...INTEL,
  truth: 1,
  negatives: 'signed',
  wraps: false,
  jumps: undefined,
  truncates: true,
  percentMacros: false,
  escapes: true,
};

export const DIALECTS: Readonly<Record<DialectId, Dialect>> = {
  keil: {
    ...INTEL,
    name: 'Keil A51',
    precedence: levels('NOT HIGH LOW', 'SIGN', '* / %', '+ -', '<< >>', '& | ^', COMPARISONS),
    wraps: false,
    // Keil's own builds put the margin between 7 and 12.
    jumps: { ...JUMPS, longTo: 'other segments', pageMargin: 8 },
    placement: 'largest first',
  },
  intel: INTEL,
  metalink: { ...INTEL, name: 'MetaLink ASM51', percentMacros: false },
  asem51: {
    ...INTEL,
    name: 'ASEM-51',
    precedence: levels('NOT HIGH LOW SIGN', '* / %', '<< >>', '+ -', COMPARISONS, '&', '| ^'),
    percentMacros: false,
  },
  mcu8051ide: {
    ...UNIX,
    name: 'MCU 8051 IDE',
    precedence: C_PRECEDENCE,
    negatives: 'unsigned 16-bit',
    jumps: { ...JUMPS, longTo: 'later labels', longFrom: 0x800, reach: 124 },
    labelsApart: true,
    labelsFollowOrg: true,
    preambleGoesLast: true,
    truncates: false,
  },
  as31: {
    ...UNIX,
    name: 'as31',
    precedence: levels('NOT HIGH LOW', '<< >>', '& | ^', '* / %', '+ - SIGN', COMPARISONS),
    here: '*',
    labelsFollowOrg: true,
    stopsAtEnd: false,
  },
  sdas: {
    ...UNIX,
    name: 'sdas8051',
    precedence: levels('NOT HIGH LOW SIGN', '* / %', '+ -', '<< >>', '^', '&', '|', COMPARISONS),
    negatives: 'unsigned 32-bit',
    here: '.',
    caseMatters: true,
    asxxxx: true,
  },
};
