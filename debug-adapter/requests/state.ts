import type { DebugProtocol } from '@vscode/debugprotocol';
import { callStack } from '../../core/debugger/call-stack';
import { evaluate } from '../../core/debugger/expressions/evaluate';
import { parseExpression } from '../../core/debugger/expressions/parse';
import { flatAddress } from '../../core/debugger/memory-map';
import { scopesOf } from '../../core/debugger/scopes';
import type { Value } from '../../core/debugger/values';
import { cHex } from '../../core/text/numbers';
import { THREAD_ID } from '../client';
import type { Session } from '../session';
import type { Feature } from './handlers';

function describe(value: Value, { handles }: Session): Omit<DebugProtocol.Variable, 'name' | 'value'> {
  return {
    type: value.type,
    variablesReference: value.members || value.length ? handles.create(value) : 0,
    indexedVariables: value.length,
    memoryReference: value.place && cHex(flatAddress(value.place), 4),
  };
}

export const state: Feature = {
  capabilities: { supportsEvaluateForHovers: true },
  handlers: {
    threads(_: unknown, { target }: Session): DebugProtocol.ThreadsResponse['body'] {
      return { threads: [{ id: THREAD_ID, name: target.machine.chip.name }] };
    },
    stackTrace(
      { startFrame = 0, levels }: DebugProtocol.StackTraceArguments,
      { target, client }: Session,
    ): DebugProtocol.StackTraceResponse['body'] {
      const frames = callStack(target.context()).map(({ name, address, line }, depth) => ({
        // Some editors take an id of 0 for none.
        id: depth + 1,
        name,
        source: line && client.sourceOut(line.file),
        line: line ? client.lineOut(line.line) : 0,
        column: line ? client.firstColumn : 0,
        instructionPointerReference: cHex(address, 4),
      }));
      return {
        stackFrames: frames.slice(startFrame, levels ? startFrame + levels : undefined),
        totalFrames: frames.length,
      };
    },
    scopes(
      { frameId }: DebugProtocol.ScopesArguments,
      { target, handles }: Session,
    ): DebugProtocol.ScopesResponse['body'] {
      return {
        scopes: scopesOf(target.context(frameId - 1)).map(({ name, kind, variables }) => ({
          name,
          presentationHint: kind,
          expensive: false,
          variablesReference: handles.create({ members: variables }),
        })),
      };
    },
    variables(
      { variablesReference, start = 0, count }: DebugProtocol.VariablesArguments,
      session: Session,
    ): DebugProtocol.VariablesResponse['body'] {
      const { members, element, length = 0 } = session.handles.get(variablesReference, {});
      const size = Math.min(count || length, length - start);
      const indices = Array.from({ length: size }, (_, offset) => start + offset);
      const parts =
        members?.() ??
        (element ? indices.map((index) => ({ name: `[${index}]`, value: element(index), expression: '' })) : []);
      return {
        variables: parts.map(({ name, value, expression = name }) => ({
          name,
          value: value.text,
          evaluateName: expression || undefined,
          ...describe(value, session),
        })),
      };
    },
    evaluate(
      { expression, frameId = 1 }: DebugProtocol.EvaluateArguments,
      session: Session,
    ): DebugProtocol.EvaluateResponse['body'] {
      const value = evaluate(parseExpression(expression), session.target.context(frameId - 1));
      return { result: value.text, ...describe(value, session) };
    },
  },
};
