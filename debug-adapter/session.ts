import { Handles } from '@vscode/debugadapter';
import type { Debugger, Stopped } from '../core/debugger/debugger';
import type { Value } from '../core/debugger/values';
import type { Options } from '../host/options';
import { THREAD_ID } from './client';
import type { Client } from './client';
import type { LaunchArguments } from './launch';
import { Runner } from './runner';
import { SerialOutput } from './serial-output';

/** One launched program, and what the request handlers share. */
export class Session {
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
    this.runner = new Runner(target, options.speed ?? 1, (stopped) => this.reportStop(stopped));
    this.serial = new SerialOutput(target.board, client);
  }

  reportStop({ reason, breakpoints, explanation }: Stopped): void {
    this.handles.reset();
    this.serial.flush();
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
