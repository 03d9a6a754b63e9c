import { Handles } from '@vscode/debugadapter';
import { EventEmitter } from 'node:events';
import type { Debugger, Stopped } from '../core/debugger/debugger';
import type { Value } from '../core/debugger/values';
import type { Options } from '../host/options';
import { THREAD_ID } from './client';
import type { Client } from './client';
import type { LaunchArguments } from './launch';
import { Runner } from './runner';
import { SerialOutput } from './serial-output';

/** One launched program, and what the request handlers share. */
export class Session extends EventEmitter<{ stopped: []; closed: [] }> {
  readonly runner: Runner;
  readonly serial: SerialOutput;
  /** Values that the editor may expand. They last until execution goes on. */
  readonly handles = new Handles<Pick<Value, 'members' | 'element' | 'length'>>();

  constructor(
    readonly client: Client,
    readonly args: LaunchArguments,
    readonly options: Options,
    readonly target: Debugger,
  ) {
    super();
    this.runner = new Runner(target, options.speed ?? 1, (stopped) => this.reportStop(stopped));
    this.serial = new SerialOutput(target, client);
  }

  close(): void {
    this.runner.halt();
    this.emit('closed');
  }

  reportStop({ reason, breakpoints, explanation }: Stopped): void {
    this.handles.reset();
    this.serial.flush();
    this.emit('stopped');
    if (explanation) this.client.say(explanation, 'stderr');
    if (this.args.noDebug) return this.client.send('terminated');
    this.client.send('stopped', {
      reason,
      threadId: THREAD_ID,
      allThreadsStopped: true,
      hitBreakpointIds: breakpoints,
      text: explanation,
    });
  }
}
