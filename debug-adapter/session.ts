import { Handles } from '@vscode/debugadapter';
import { EventEmitter } from 'node:events';
import { shownFrames } from '../core/debugger/call-stack';
import type { ShownFrame } from '../core/debugger/call-stack';
import type { Context } from '../core/debugger/context';
import type { Debugger } from '../core/debugger/debugger';
import { DEFAULT_CHECKS } from '../core/debugger/faults';
import type { Check } from '../core/debugger/faults/check';
import type { Stopped } from '../core/debugger/stops';
import type { Value } from '../core/debugger/values';
import type { Input } from '../core/machine/inputs';
import type { Options } from '../host/options';
import { BreakpointTable } from './breakpoint-table';
import type { Client } from './client';
import type { LaunchArguments } from './launch';
import { MemoryViews } from './memory-views';
import { Runner } from './runner';
import { SerialOutput } from './serial-output';
import { Sources } from './sources';
import { stoppedEvent } from './stopped-event';

/** A scope or a value that the editor may expand, with the frame that it is seen from. */
export interface Container extends Pick<Value, 'members' | 'element' | 'length'> {
  readonly context: Context;
}

/** One launched program, and what the request handlers share. */
export class Session extends EventEmitter<{ stopped: []; input: [Input] }> {
  readonly runner: Runner;
  readonly serial: SerialOutput;
  readonly sources: Sources;
  readonly breakpoints = new BreakpointTable(this);
  /** They last until the next stop. */
  readonly handles = new Handles<Container | undefined>();
  memoryViews: MemoryViews;
  private checks = DEFAULT_CHECKS;

  constructor(
    readonly client: Client,
    readonly args: LaunchArguments,
    readonly options: Options,
    readonly target: Debugger,
  ) {
    super();
    this.runner = new Runner(target, client, options.speed ?? 1, (stopped) => this.reportStop(stopped));
    this.serial = new SerialOutput(target, client);
    this.sources = new Sources(target.program, client);
    this.memoryViews = new MemoryViews(client);
    target.onInput = (input) => this.emit('input', input);
  }

  /** The call stack. A frame's id is its index plus 1, as some editors take 0 for none. */
  get frames(): ShownFrame[] {
    return shownFrames(this.target.context(), this.target.macroDepth);
  }

  /** The view from a frame; without an id, or with one that has gone, from the innermost. */
  contextOf(frameId = 1): Context {
    return this.target.context(frameId > 1 ? this.frames.at(frameId - 1)?.frame : 0);
  }

  setChecks(checks: readonly Check[]): void {
    this.checks = checks;
    if (!this.args.noDebug) this.target.setChecks(checks);
  }

  /** Powers the chip on. */
  begin(): void {
    if (this.args.stopOnEntry && !this.args.noDebug) this.target.runToEntry();
    this.runner.start();
  }

  /** Carries on from the session before a restart. */
  takeOver(old: Session): void {
    this.breakpoints.takeOver(old.breakpoints);
    this.setChecks(old.checks);
    this.memoryViews = old.memoryViews;
  }

  close(): void {
    this.runner.halt();
    this.serial.flush();
  }

  private reportStop(stopped: Stopped): void {
    const { reason, explanation } = stopped;
    this.handles.reset();
    this.serial.flush();
    this.emit('stopped');
    if (explanation) this.client.say(explanation, reason === 'exception' || reason === 'error' ? 'stderr' : 'console');
    if (this.args.noDebug) return this.client.send('terminated');
    const toDisassembly = this.args.__disassembly === true && this.frames.every(({ line }) => !line);
    this.client.send('stopped', stoppedEvent(stopped, toDisassembly));
  }
}
