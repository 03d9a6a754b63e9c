/** What reading makes of the text: names, sections, and the items that take a place in them. */
import type { Form } from '../isa/forms';
import type { Mention } from './syntax/line';
import type { Range, Token } from './syntax/tokens';

/** `data` is reached by direct address, so from 80h it is the SFRs; `idata` is all of internal RAM. */
export type Memory = 'code' | 'data' | 'idata' | 'bit' | 'xdata';

/** A relocatable segment, or an sdas area. The linker joins its sections and gives it an address. */
export interface Segment {
  readonly name: string;
  readonly memory: Memory;
  readonly declared: Mention;
  readonly rules: PlacementRules;
  /** One for each module that declares it. */
  readonly sections: Section[];
  base: number;
  size: number;
  fits: boolean;
}

export interface PlacementRules {
  /** It has to be at this address. */
  at?: number;
  /** It begins at a multiple of this. */
  alignment?: number;
  /** It does not cross a multiple of this. */
  within?: number;
  bitAddressable?: boolean;
  /** Its sections lie over one another. */
  overlaid?: boolean;
  /** It comes after all else in internal RAM. */
  stack?: boolean;
}

/** A stretch of one memory with its own location counter. */
export interface Section {
  readonly memory: Memory;
  /** Nothing for an absolute section. */
  readonly segment: Segment | undefined;
  base: number;
  counter: number;
  /** Just past the last address that it takes up. */
  top: number;
}

/** What a name stands for. */
export interface Meaning {
  /** Nothing while it is not known. */
  value: number | undefined;
  /** Nothing for a plain number. */
  memory: Memory | undefined;
  /** The section that the value is an address in. */
  anchor: Section | undefined;
  /** Such as `R3` or `A`. */
  register: string | undefined;
}

export interface Name {
  /** As it is spelled where it is defined, or else where it is first used. */
  text: string;
  readonly local: boolean;
  /** The index of the module whose scope it is in. */
  readonly module: number;
  /** The latest, for a name that SET changes. */
  definition: Definition | undefined;
  defined: Mention | undefined;
  /** From the chip or an option. The program's own definition overrides it. */
  builtIn: Meaning | undefined;
  /** A label that is spelled like this constant, which is what a jump means by the name. */
  label: Name | undefined;
  /** For an external name: the same name in the module that defines it. */
  owner: Name | undefined;
  mentions: Mention[];
  /** How many of the mentions use it as a direct address, as a bit address, and not for its value at all. */
  readonly uses: { direct: number; bit: number; declaration: number };
}

export type Expression = Range &
  (
    | { readonly type: 'number'; readonly value: number }
    | { readonly type: 'here' }
    | { readonly type: 'segment'; readonly segment: Segment; readonly measure: 'base' | 'size' }
    | { readonly type: 'unary'; readonly operator: string; readonly operand: Expression }
    | { readonly type: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
    | NameUse
  );

export interface NameUse extends Mention {
  readonly type: 'name';
  readonly name: Name;
  /** What the name meant when the line was read, since SET and USING change that. */
  readonly definition: Definition | undefined;
  readonly builtIn: Meaning | undefined;
}

/** Where an item is written, and where it lies. */
export interface Place extends Mention {
  /** Its line in the listing. */
  readonly row: number;
  readonly section: Section;
  address: number;
}

export interface Definition extends Place, Meaning {
  readonly type: 'definition';
  /** A `constant` is made by EQU, a `setting` by SET, and an `address` by DATA, BIT and their kin. */
  readonly kind: 'label' | 'constant' | 'setting' | 'address' | 'segment';
  /** Nothing for a label or a register, or after a mistake. */
  expression: Expression | undefined;
  /** The evaluator's round in which it was last tried. */
  tried: number;
}

export interface Operand extends Range {
  /** A register's name, `Rn`, `@Ri`, `#`, `/`, or `address`. */
  readonly shape: string;
  /** Such as `R3`, or `@R0`. */
  readonly register: string | undefined;
  /** Also for a lone name that is spelled like a register, or may yet turn out to be one. */
  readonly expression: Expression | undefined;
}

export interface Instruction extends Place {
  readonly type: 'instruction';
  readonly mnemonic: Token;
  operands: readonly Operand[];
  /** Nothing if no form takes the operands. */
  form: Form | undefined;
  /** A generic JMP or CALL, whose form depends on where its target lies. */
  flexible: boolean;
  /** The register bank that USING named. */
  readonly bank: number;
}

export interface Data extends Place {
  readonly type: 'data';
  /** Bytes for each value. */
  readonly width: number;
  /** Values, and the bytes of strings. */
  readonly parts: readonly (Expression | number[])[];
  readonly size: number;
}

/** Moves the location counter: ORG, DS, EVEN and their kin. `open` begins an absolute section. */
export interface Move extends Place {
  readonly type: 'open' | 'origin' | 'reserve' | 'align' | 'misalign';
  readonly expression: Expression;
  /** How far the counter moved. */
  size: number;
}

/** Something to look at once all addresses are final. */
export interface Check extends Place {
  readonly type: 'check';
  readonly run: (valueOf: (expression: Expression) => number | undefined, place: Place) => void;
}

export type Item = Definition | Instruction | Data | Move | Check;

export function newSection(memory: Memory, segment?: Segment): Section {
  return { memory, segment, base: 0, counter: 0, top: 0 };
}

/** What a definition says of its name. */
export type Content = Partial<Pick<Definition, 'memory' | 'expression' | 'register'>>;

export function newDefinition(
  place: Place,
  kind: Definition['kind'],
  { memory, expression, register }: Content,
): Definition {
  const { line, start, end, row, section, address } = place;
  const anchor = kind === 'label' ? section : undefined;
  return {
    type: 'definition',
    line,
    start,
    end,
    row,
    section,
    address,
    kind,
    expression,
    value: undefined,
    memory,
    anchor,
    register,
    tried: -1,
  };
}

export function plainMeaning(value: number, memory?: Memory): Meaning {
  return { value, memory, anchor: undefined, register: undefined };
}

export function meaningOf({ name, definition, builtIn }: NameUse): Meaning | undefined {
  return definition ?? name.definition ?? builtIn ?? name.builtIn;
}

export function isDefinition(meaning: Meaning): meaning is Definition {
  return 'kind' in meaning;
}

export function sizeOf(item: Item): number {
  if (item.type === 'instruction') return item.form?.size ?? 0;
  return item.type === 'data' || item.type === 'reserve' ? item.size : 0;
}
