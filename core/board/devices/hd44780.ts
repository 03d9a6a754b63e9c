/** Execution times in seconds, with the usual 270 kHz oscillator. */
const SHORT = 37e-6;
const LONG = 1.52e-3;

const SPACE = 0x20;
const SECOND_LINE = 0x40;
const DDRAM_CELLS = 80;

/** An instruction goes by its highest bit that is 1. */
enum Instruction {
  Clear = 0x01,
  Home = 0x02,
  EntryMode = 0x04,
  DisplayControl = 0x08,
  Shift = 0x10,
  FunctionSet = 0x20,
  CgramAddress = 0x40,
  DdramAddress = 0x80,
}

/** The controller as it comes out of its own power-on reset. */
export function powerOnController(): ControllerState {
  return {
    ddram: new Uint8Array(128).fill(SPACE),
    cgram: new Uint8Array(64),
    address: 0,
    inCgram: false,
    step: 1,
    shiftsOnWrite: false,
    shift: 0,
    displayOn: false,
    cursorOn: false,
    blinkOn: false,
    eightBits: true,
    twoLines: false,
  };
}

export interface ControllerState {
  /** The characters by address, and the rows of the eight custom characters. */
  readonly ddram: Uint8Array;
  readonly cgram: Uint8Array;
  /** The address counter, and the memory that it points into. */
  address: number;
  inCgram: boolean;
  step: 1 | -1;
  shiftsOnWrite: boolean;
  /** How far the text has moved to the left. */
  shift: number;
  displayOn: boolean;
  cursorOn: boolean;
  blinkOn: boolean;
  eightBits: boolean;
  twoLines: boolean;
}

/** The HD44780 behind its bus. Each operation returns the seconds for which it keeps the controller busy. */
export class Hd44780 {
  constructor(private readonly state: ControllerState) {}

  /** The byte at the address counter. */
  get data(): number {
    return this.memory[this.state.address];
  }

  execute(byte: number): number {
    const { state } = this;
    const flag = (bit: number): boolean => ((byte >> bit) & 1) === 1;
    if (byte === 0) return 0;
    switch ((1 << (31 - Math.clz32(byte))) as Instruction) {
      case Instruction.Clear:
        state.ddram.fill(SPACE);
        state.step = 1;
        return this.home();
      case Instruction.Home:
        return this.home();
      case Instruction.EntryMode:
        state.step = flag(1) ? 1 : -1;
        state.shiftsOnWrite = flag(0);
        break;
      case Instruction.DisplayControl:
        [state.displayOn, state.cursorOn, state.blinkOn] = [flag(2), flag(1), flag(0)];
        break;
      case Instruction.Shift:
        if (flag(3)) this.shiftLeft(flag(2) ? -1 : 1);
        else this.move(flag(2) ? 1 : -1);
        break;
      case Instruction.FunctionSet:
        [state.eightBits, state.twoLines] = [flag(4), flag(3)];
        break;
      case Instruction.CgramAddress:
        [state.inCgram, state.address] = [true, byte & 0x3f];
        break;
      case Instruction.DdramAddress:
        [state.inCgram, state.address] = [false, byte & 0x7f];
        break;
    }
    return SHORT;
  }

  write(byte: number): number {
    const { state } = this;
    this.memory[state.address] = byte;
    if (state.shiftsOnWrite && !state.inCgram) this.shiftLeft(state.step);
    return this.advance();
  }

  /** Follows a read or a write of data. */
  advance(): number {
    this.move(this.state.step);
    return SHORT;
  }

  /** The address that shows at a position of line 0 or 1; nothing if that line is not driven. */
  addressAt(line: number, position: number): number | undefined {
    const { twoLines, shift } = this.state;
    if (line > 0 && !twoLines) return undefined;
    return line * SECOND_LINE + ((position + shift) % this.lineLength);
  }

  private get memory(): Uint8Array {
    return this.state.inCgram ? this.state.cgram : this.state.ddram;
  }

  private get lineLength(): number {
    return this.state.twoLines ? DDRAM_CELLS / 2 : DDRAM_CELLS;
  }

  private home(): number {
    Object.assign(this.state, { address: 0, inCgram: false, shift: 0 });
    return LONG;
  }

  private shiftLeft(by: number): void {
    this.state.shift = (this.state.shift + by + DDRAM_CELLS) % DDRAM_CELLS;
  }

  /** The end of a line leads to the start of the next, and the last to the first. */
  private move(by: number): void {
    const { state, lineLength } = this;
    const line = state.twoLines ? state.address & SECOND_LINE : 0;
    const otherLine = state.twoLines ? line ^ SECOND_LINE : 0;
    const position = state.address - line + by;
    if (!state.inCgram && position === lineLength) state.address = otherLine;
    else if (!state.inCgram && position < 0) state.address = otherLine + lineLength - 1;
    else state.address = (state.address + by) & (this.memory.length - 1);
  }
}
