import { Sfr } from './sfr';

/** A chip as data. The emulator, the predefined names, the hovers and the panel all read this. */
export interface Chip {
  /** The value of the `chip` option. */
  readonly id: string;
  readonly name: string;
  readonly aliases: readonly string[];
  readonly ramSize: number;
  /** Code at or above this address comes over the external bus. */
  readonly romSize: number;
  readonly timer2: boolean;
  /** Has IOCON, PCT, HPD, RPD and opcode A5h. */
  readonly oki: boolean;
  readonly sfrs: readonly SfrInfo[];
  /** In the order in which requests of one level are served. */
  readonly vectors: readonly Vector[];
}

/** `iram` is all of internal RAM; `sfr` goes by direct address and `bit` by bit address. */
export type Space = 'code' | 'xram' | 'iram' | 'sfr' | 'bit';

export type SfrGroup = 'CPU' | 'Ports' | 'Timers' | 'Timer 2' | 'UART' | 'Interrupts' | 'Power';

export interface SfrInfo {
  readonly name: string;
  readonly address: number;
  readonly reset: number;
  readonly group: SfrGroup;
  readonly description: string;
  /** The bits that have names, lowest first. */
  readonly bits: readonly BitInfo[];
  readonly oki?: boolean;
}

export interface BitInfo {
  readonly name: string;
  readonly bit: number;
  readonly description: string;
  readonly oki?: boolean;
}

export interface Vector {
  /** The assembler's predefined name. */
  readonly name: string;
  readonly address: number;
  readonly description: string;
}

export function isBitAddressable({ address }: SfrInfo): boolean {
  return address % 8 === 0;
}

export function sfrAt(chip: Chip, address: number): SfrInfo | undefined {
  return chip.sfrs.find((sfr) => sfr.address === address);
}

/** Names bits from `first` upwards. */
export function bits(first: number, ...rows: [name: string, description: string][]): BitInfo[] {
  return rows.map(([name, description], index) => ({ name, bit: first + index, description }));
}

/** The registers of a derivative: its base's, with more bits in some and with more registers. */
export function extendSfrs(
  base: readonly SfrInfo[],
  moreBits: Record<string, BitInfo[] | undefined>,
  more: SfrInfo[],
): SfrInfo[] {
  const extended = base.map((sfr) => ({
    ...sfr,
    bits: [...sfr.bits, ...(moreBits[sfr.name] ?? [])].sort((a, b) => a.bit - b.bit),
  }));
  return [...extended, ...more];
}

export function register(
  name: keyof typeof Sfr,
  group: SfrGroup,
  description: string,
  named: BitInfo[] = [],
  reset = 0,
): SfrInfo {
  return { name, address: Sfr[name], reset, group, description, bits: named };
}
