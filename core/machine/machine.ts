import type { Chip, Space } from '../chips/chip';
import { Psw, Sfr } from '../chips/sfr';
import { AddressSpaces } from './address-spaces';
import { Clock } from './clock';
import { CodeMemory } from './code-memory';
import { Execution } from './execution';
import type { Stop } from './execution';
import { InputLog, Stimulus } from './inputs';
import type { Input } from './inputs';
import { Peripherals } from './peripherals';
import type { PinDriver } from './peripherals/ports';
import { Power } from './power';
import { restoreState, saveState } from './snapshot';
import type { Snapshot } from './snapshot';
import { Cell, powerOnState } from './state';
import type { CoreState } from './state';

export interface MachineSetup {
  readonly chip: Chip;
  readonly image: { bytes: Uint8Array; used: Uint8Array };
  /** Where execution begins after a reset. */
  readonly entry?: number;
}

/** The chip. It is deterministic: the same inputs at the same cycles give the same states. */
export class Machine {
  readonly chip: Chip;
  readonly state: CoreState = powerOnState();
  /** The stored SFRs by direct address: for a port its latch. `peek` gives what a read would. */
  readonly sfr: Uint8Array = this.state.memory.subarray(Cell.Sfrs, Cell.Constants);
  readonly clock = new Clock();
  readonly code: CodeMemory;
  readonly peripherals: Peripherals;
  readonly execution: Execution;
  /** Events known in advance. They stay when an edit starts a new future. */
  readonly stimulus: Stimulus;

  private readonly inputs = new InputLog();
  private onRecorded?: (input: Input) => void;
  private readonly power: Power;
  private readonly spaces: AddressSpaces;
  private readonly driver: PinDriver;
  private readonly states: object[];
  /** The states of the latest snapshot. */
  private saved: readonly object[] = [];
  private readonly inputHandlers: ((input: Input) => void)[] = [];

  constructor({ chip, image, entry = 0 }: MachineSetup) {
    const hardware = { chip, core: this.state, sfr: this.sfr, clock: this.clock };
    this.chip = chip;
    this.code = new CodeMemory(chip, image);
    this.peripherals = new Peripherals(hardware);
    this.power = new Power(hardware, this.peripherals, entry);
    this.execution = new Execution(hardware, this.code, this.peripherals, this.power);
    this.spaces = new AddressSpaces(hardware, this.code, this.peripherals.hooks);
    this.driver = this.peripherals.ports.addDriver();
    this.stimulus = new Stimulus(this.clock, (input) => this.apply(input));
    const parts = [this, this.clock, this.code, this.power, this.stimulus, this.inputs];
    this.states = [...parts.map(({ state }) => state), ...this.peripherals.states];
    this.execution.settle();
  }

  /** The address of R0. */
  get bank(): number {
    return this.sfr[Sfr.PSW] & Psw.BANK;
  }

  /** Makes something outside the chip part of snapshots, and shows it every input. */
  attach(state: object, onInput?: (input: Input) => void): void {
    this.states.push(state);
    if (onInput) this.inputHandlers.push(onInput);
  }

  /** Runs to the first instruction boundary at or after cycle `until`, unless something stops it sooner. */
  run(until: number, leaving = false): Stop {
    const { state, inputs } = this;
    for (let first = leaving; ; first = false) {
      const stop = this.execution.run(Math.min(until, inputs.due), first);
      while (inputs.due <= state.cycles) this.applyNow(inputs.take());
      if (stop !== 'limit' || state.cycles >= until) return stop;
    }
  }

  /** One instruction, one interrupt's call, or one cycle of sleep. Nothing stops it. */
  step(): void {
    this.run(this.state.cycles + 1, true);
  }

  /**
   * From now on logs each input, so that it comes again after a restore, and then tells `listener`.
   * Without this, memory stays flat whatever comes in.
   */
  record(listener: (input: Input) => void): void {
    this.onRecorded = listener;
  }

  /** The one way in from outside, the user's edits included. It takes effect at once. */
  input(input: Input): void {
    if (this.onRecorded) this.inputs.record({ cycle: this.state.cycles, input });
    this.applyNow(input);
    this.onRecorded?.(input);
  }

  /** What a plain read would give now, without its side effects. */
  peek(space: Space, address: number): number {
    return this.spaces.peek(space, address);
  }

  snapshot(): Snapshot {
    // Catching up changes nothing that can be seen, and gives equal machines equal snapshots.
    this.peripherals.catchUp();
    this.saved = this.states.map((state, index) => saveState(state, this.saved.at(index)));
    return { cycles: this.state.cycles, states: this.saved };
  }

  restore({ states }: Snapshot): void {
    const edited = (): number[] => Object.keys(this.code.state.edits).map(Number);
    const undone = edited();
    this.states.forEach((state, index) => restoreState(state, states[index]));
    this.code.refresh([...undone, ...edited()]);
  }

  private applyNow(input: Input): void {
    this.execution.settle();
    this.apply(input);
    this.execution.settle();
  }

  private apply(input: Input): void {
    if (input.kind === 'pins') this.driver.drive(input.pins, input.low, input.high);
    if (input.kind === 'reset') this.power.driveReset(input.level);
    if (input.kind === 'jump') this.state.pc = input.pc;
    if (input.kind === 'write') {
      Array.from(input.bytes).forEach((byte, offset) => this.spaces.poke(input.space, input.address + offset, byte));
    }
    for (const handler of this.inputHandlers) handler(input);
  }
}
