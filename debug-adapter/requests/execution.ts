import type { DebugProtocol } from '@vscode/debugprotocol';
import { bindAddress, bindLine } from '../../core/debugger/breakpoints/binding';
import type { Debugger } from '../../core/debugger/debugger';
import type { Step } from '../../core/debugger/stepping';
import { cHex } from '../../core/text/numbers';
import type { Session } from '../session';
import type { Feature, Handler } from './handlers';

/** A handler that gives the debugger a goal and runs towards it. */
function going<Args>(setGoal: (target: Debugger, args: Args, session: Session) => void, body?: object): Handler {
  return (args: Args, session: Session): object | undefined => {
    setGoal(session.target, args, session);
    session.runner.start();
    return body;
  };
}

function step(direction: Step['direction']): Handler {
  return going((target, { granularity }: DebugProtocol.NextArguments) =>
    target.resume({ direction, byInstruction: granularity === 'instruction' }),
  );
}

export const execution: Feature = {
  capabilities: {
    supportsConfigurationDoneRequest: true,
    supportsSteppingGranularity: true,
    supportsStepBack: true,
    supportsRestartFrame: true,
    supportsGotoTargetsRequest: true,
    supportsCancelRequest: true,
  },
  handlers: {
    configurationDone: (_: unknown, session: Session): void => session.begin(),
    continue: going((target) => target.resume(), { allThreadsContinued: true }),
    next: step('over'),
    stepIn: step('in'),
    stepOut: step('out'),
    reverseContinue: going((target) => target.reverse()),
    stepBack: going((target, { granularity }: DebugProtocol.StepBackArguments) =>
      target.reverse({ byInstruction: granularity === 'instruction' }),
    ),
    restartFrame: going((target, { frameId }: DebugProtocol.RestartFrameArguments, session) =>
      target.restartFrame(session.contextOf(frameId).frame),
    ),

    pause(_: unknown, { runner }: Session): void {
      if (runner.running) runner.halt({ reason: 'pause' });
    },

    /** Requests are answered at once, so only a search is ever there to cancel. */
    cancel({ progressId }: DebugProtocol.CancelArguments, { runner }: Session): void {
      if (progressId !== undefined && progressId === runner.progress.id) runner.halt({ reason: 'pause' });
    },

    gotoTargets(
      { source, line: wanted }: DebugProtocol.GotoTargetsArguments,
      { sources, target }: Session,
    ): DebugProtocol.GotoTargetsResponse['body'] {
      const { file, line } = sources.toProgram(source, wanted);
      const bound = bindLine(target.program, file, line);
      return {
        targets: bound.sites.map(({ address }) => ({
          id: address,
          label: `Address ${cHex(address, 4)}`,
          line: sources.lineIn(source, bound.line) ?? wanted,
          instructionPointerReference: cHex(address, 4),
        })),
      };
    },

    goto({ targetId }: DebugProtocol.GotoArguments, { target, runner }: Session): void {
      target.machine.input({ kind: 'jump', pc: bindAddress(targetId) });
      runner.halt({ reason: 'goto' });
    },
  },
};
