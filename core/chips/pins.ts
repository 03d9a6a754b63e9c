/** The 32 port pins are numbered 0 (P0.0) to 31 (P3.7); a set of them is a 32-bit mask. */
export enum Pin {
  T2 = 1 << 8,
  T2EX = 1 << 9,
  RXD = 1 << 24,
  TXD = 1 << 25,
  INT0 = 1 << 26,
  INT1 = 1 << 27,
  T0 = 1 << 28,
  /** Also HPDI, the hard power-down input. */
  T1 = 1 << 29,
}

export const PIN_COUNT = 32;

export function portMask(port: number): number {
  return 0xff << (port * 8);
}

export function pinName(pin: number): string {
  return `P${pin >> 3}.${pin & 7}`;
}

/** The number of a pin written as `P3.2`. */
export function parsePin(name: string): number | undefined {
  const match = /^P([0-3])\.([0-7])$/i.exec(name);
  return match ? Number(match[1]) * 8 + Number(match[2]) : undefined;
}
