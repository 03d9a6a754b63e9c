import type { Board } from '../board/board';
import type { DeviceSpec } from '../board/devices/specs';
import type { Chip } from '../chips/chip';
import type { Program, ProgramSymbol } from '../program/program';

/** What stays the same for as long as a program is loaded. */
export interface Description {
  readonly chip: Chip;
  /** In hertz. */
  readonly clock: number;
  readonly devices: readonly DeviceSpec[];
  /** Those that have an address. */
  readonly symbols: readonly ProgramSymbol[];
}

export function describe({ machine, clock, devices }: Board, program: Program): Description {
  const symbols = program.symbols
    .filter(({ space }) => space !== 'number' && space !== 'register')
    .map(({ name, space, value, size }) => ({ name, space, value, size }));
  return { chip: machine.chip, clock, devices: devices.specs, symbols };
}
