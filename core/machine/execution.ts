import { Ie, Scon, Sfr } from '../chips/sfr';
import { LATE } from './clock';
import { Need, Table } from './code-memory';
import type { CodeMemory, Guard } from './code-memory';
import { Cpu } from './cpu';
import { Mark } from './frames';
import type { Hardware } from './hardware';
import type { Peripherals } from './peripherals';
import type { Power } from './power';
import { SfrBus } from './sfr-bus';
import { Cell, oscillatorRuns } from './state';

/** What correct firmware never does. The machine stops ahead of the instruction that would. */
export type Fault = 'stack-overflow' | 'unprogrammed' | 'undefined-opcode';

/** Why `run` returned. */
export type Stop = 'limit' | 'trap' | 'halted' | Fault;

const FAULTS: readonly [Fault, Need][] = [
  ['unprogrammed', Need.Unprogrammed],
  ['undefined-opcode', Need.Undefined],
  ['stack-overflow', Need.StackOverflow],
];
const STOPS_RUN = Need.Trap | Need.Unprogrammed | Need.Undefined | Need.StackOverflow;

/** Keeps the CPU's counters small integers. */
const MAX_BUDGET = 1 << 28;
const CALL_CYCLES = 2;

/** Lets the CPU run from one event to the next, and takes interrupts and sleep in between. */
export class Execution {
  /** Return `halted` once nothing can happen any more, instead of letting time pass. */
  stopWhenHalted = false;
  /** Makes a trap of the moment ahead of an interrupt's call. */
  interruptGuard?: Guard = undefined;
  readonly bus: SfrBus;
  private readonly cpu: Cpu;

  constructor(
    private readonly hardware: Hardware,
    code: CodeMemory,
    private readonly peripherals: Peripherals,
    private readonly power: Power,
  ) {
    this.cpu = new Cpu(hardware.core, code, hardware.chip.ramSize);
    this.bus = new SfrBus(hardware, code, this.cpu, peripherals);
  }

  /** Which faults stop the machine. At first all do. */
  setFaults(faults: readonly Fault[]): void {
    this.cpu.ignored = FAULTS.reduce((off, [fault, need]) => (faults.includes(fault) ? off : off | need), 0);
  }

  /** The interrupt source whose call is the next step, as an index into the chip's vectors; or -1. */
  get pendingInterrupt(): number {
    const { core } = this.hardware;
    const { interrupts } = this.peripherals;
    if (core.power === 'running') return interrupts.poll(core.cycles);
    const waking = interrupts.polled(core.cycles) & this.power.wakingSources;
    return waking === 0 || this.power.resumesInPlace ? -1 : interrupts.first(waking);
  }

  /** After a `halted` stop: whether a byte on the serial line would set the firmware going again. */
  get awaitsSerial(): boolean {
    const { core, sfr } = this.hardware;
    const awake = core.power === 'running';
    const polled = awake ? this.bus.serialPoll(this.cpu.index) : undefined;
    const heard = awake ? this.peripherals.interrupts.open : this.power.wakingSources;
    const receives = (sfr[Sfr.SCON] & Scon.REN) !== 0 && oscillatorRuns(core);
    return polled === 'RXD' || (receives && (polled === 'RI' || (heard & Ie.ES) !== 0));
  }

  /** Brings everything else up to the instruction boundary at which the CPU stands. */
  settle(): void {
    const { core, clock, chip } = this.hardware;
    const { ports } = this.peripherals;
    clock.advance(core.cycles, LATE);
    if (this.power.state.pending) this.power.followReset();
    const external = core.pc >= chip.romSize;
    if (external !== ports.state.external) ports.setExternal(external);
    this.cpu.side = external ? Table.External : 0;
  }

  /** With `leaving`, nothing stops the first step, so that it gets away from where it last stopped. */
  run(until: number, leaving: boolean): Stop {
    const { core, clock } = this.hardware;
    const { interrupts } = this.peripherals;
    const limit = Math.ceil(until);
    for (let pass = leaving ? STOPS_RUN | Need.Wait : 0; ; pass = 0) {
      this.settle();
      const { cycles } = core;
      if (cycles >= until) return 'limit';

      const horizon = cycles + (Math.min(limit - cycles, clock.state.next - cycles, MAX_BUDGET) | 0);
      let stopped: number;
      if (core.power !== 'running') {
        stopped = this.sleep(pass, horizon);
      } else if (interrupts.coming(cycles) & interrupts.open) {
        // A request on its way is polled after every instruction.
        const source = interrupts.poll(cycles);
        stopped =
          source >= 0 ? this.stopsInterrupt(pass) || this.callInterrupt(source) : this.execute(pass, cycles + 1);
      } else {
        stopped = this.execute(pass, pass ? cycles + 1 : horizon);
      }
      if (stopped === 0) continue;

      this.settle();
      if (stopped & Need.Trap) return 'trap';
      return FAULTS.find(([, need]) => stopped & need)?.[0] ?? 'halted';
    }
  }

  /** Runs instructions towards cycle `horizon`. Returns 0, or the `Need` flags that end the run. */
  private execute(pass: number, horizon: number): number {
    const { cpu } = this;
    const { core } = this.hardware;
    const stopped = cpu.run(horizon - core.cycles, this.stopWhenHalted ? pass : pass | Need.Wait);
    if (stopped === Need.Returned) this.peripherals.interrupts.leave(core.cycles);
    if (stopped === 0 || stopped & (Need.Returned | Need.Bus)) return 0;
    if (stopped & STOPS_RUN) return stopped & STOPS_RUN;

    const waits = (stopped & Need.Wait) !== 0 && this.waitGoesOn();
    if (waits && this.isHalted(this.peripherals.interrupts.open, this.bus.registerRead(cpu.index))) return Need.Wait;
    if (stopped & Need.Peripheral) return this.bus.run(pass, horizon);
    return cpu.run(waits ? horizon - core.cycles : 1, pass | Need.Wait);
  }

  /** Whether the next instruction, a jump to itself, is taken as things stand. */
  private waitGoesOn(): boolean {
    const { core, sfr } = this.hardware;
    const { index } = this.cpu;
    const register = this.bus.registerRead(index);
    if (register) core.memory[Cell.BusIn] = this.peripherals.hooks[register].read?.() ?? sfr[register];
    const goesOn = this.cpu.roundsAhead(index) > 0;
    core.memory[Cell.BusIn] = 0;
    // The terminal may be holding a byte back until it sees this wait.
    const polled = goesOn && this.bus.serialPoll(index);
    return goesOn && !(polled && this.bus.cues?.answers(polled));
  }

  /** Whether nothing is left that could raise one of `sources`, or change the `register` that is waited on. */
  private isHalted(sources: number, register = 0): boolean {
    const { interrupts, timers, timer2 } = this.peripherals;
    const { core, clock } = this.hardware;
    const unheard = register === Sfr.TCON || register === Sfr.T2CON ? [] : [timers.alarm, timer2.alarm];
    if (sources && (interrupts.coming(core.cycles) | this.peripherals.comingRequests) & sources) return false;
    return !clock.hasAlarmBesides(unheard);
  }

  /** Returns 0, or the `Need` flag that ends the run ahead of an interrupt's call. */
  private stopsInterrupt(pass: number): number {
    if (this.interruptGuard?.() && !(pass & Need.Trap)) return Need.Trap;
    return this.cpu.overflowsStack(2, pass) ? Need.StackOverflow : 0;
  }

  private callInterrupt(source: number): number {
    const { core } = this.hardware;
    const vector = this.peripherals.interrupts.enter(source);
    this.cpu.pushFrame(core.pc | Mark.Interrupt, vector);
    core.pc = vector;
    core.cycles += CALL_CYCLES;
    return 0;
  }

  private sleep(pass: number, horizon: number): number {
    const { core } = this.hardware;
    const { interrupts } = this.peripherals;
    const { wakingSources, resumesInPlace } = this.power;
    const waking = interrupts.polled(core.cycles) & wakingSources;
    if (waking === 0) {
      if (this.stopWhenHalted && !(pass & Need.Wait) && this.isHalted(wakingSources)) return Need.Wait;
      core.cycles = interrupts.coming(core.cycles) & wakingSources ? core.cycles + 1 : horizon;
      return 0;
    }
    const stopped = resumesInPlace ? 0 : this.stopsInterrupt(pass);
    if (stopped) return stopped;
    this.power.wake();
    this.hardware.clock.advance(core.cycles, LATE);
    if (!resumesInPlace) return this.callInterrupt(interrupts.first(waking));
    interrupts.holdOff(core.cycles);
    return 0;
  }
}
