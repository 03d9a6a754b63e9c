import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Step } from '../../core/debugger/stepping';
import type { Session } from '../session';
import type { Feature, Handler } from './handlers';

function step(direction: Step['direction']): Handler {
  return ({ granularity }: DebugProtocol.NextArguments, { target, runner }: Session): void => {
    target.resume({ direction, byInstruction: granularity === 'instruction' });
    runner.start();
  };
}

export const execution: Feature = {
  capabilities: { supportsConfigurationDoneRequest: true, supportsSteppingGranularity: true },
  handlers: {
    configurationDone(_: unknown, { args, runner }: Session): void {
      if (args.stopOnEntry && !args.noDebug) runner.halt({ reason: 'entry' });
      else runner.start();
    },
    continue(_: unknown, { target, runner }: Session): DebugProtocol.ContinueResponse['body'] {
      target.resume();
      runner.start();
      return { allThreadsContinued: true };
    },
    pause(_: unknown, { runner }: Session): void {
      if (runner.running) runner.halt({ reason: 'pause' });
    },
    next: step('over'),
    stepIn: step('in'),
    stepOut: step('out'),
  },
};
