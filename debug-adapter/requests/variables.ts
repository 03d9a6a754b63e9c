import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Context } from '../../core/debugger/context';
import { complete } from '../../core/debugger/expressions/complete';
import { assign, execute, valueOf } from '../../core/debugger/expressions/edit';
import { flatAddress } from '../../core/debugger/memory-map';
import type { Value, Variable } from '../../core/debugger/values';
import { inlineValues } from '../../core/debugger/views/inline-values';
import { scopesOf } from '../../core/debugger/views/scopes';
import { UserError } from '../../core/text/errors';
import { cHex } from '../../core/text/numbers';
import type { InlineValuesRequest } from '../protocol';
import type { Container, Session } from '../session';
import type { Feature } from './handlers';

export function containerOf(reference: number, { handles }: Session): Container {
  const container = handles.get(reference);
  if (!container) throw new UserError('This value is from an earlier stop.');
  return container;
}

function elementOf({ element }: Container, index: number): Variable[] {
  const value = element?.(index);
  return value ? [{ name: `[${index}]`, value, expression: value.expression ?? '' }] : [];
}

export function childOf(container: Container, name: string): Variable {
  const index = /^\[(\d+)\]$/.exec(name)?.[1];
  const child =
    container.members?.().find((member) => member.name === name) ??
    (index === undefined ? undefined : elementOf(container, Number(index)).at(0));
  if (!child) throw new UserError(`There is no "${name}" here.`);
  return child;
}

function childrenOf(container: Container, { filter, start = 0, count }: DebugProtocol.VariablesArguments): Variable[] {
  const { members, length = 0 } = container;
  const end = count ? start + count : Infinity;
  const named = filter === 'indexed' ? [] : (members?.() ?? []).slice(start, end);
  const size = filter === 'named' ? 0 : Math.min(end, length) - start;
  return [...named, ...Array.from({ length: size }, (_, offset) => elementOf(container, start + offset)).flat()];
}

function describe(
  value: Value,
  context: Context,
  { handles }: Session,
): Omit<DebugProtocol.Variable, 'name' | 'value'> {
  const { type, members, element, length, place } = value;
  return {
    type,
    variablesReference: members || length ? handles.create({ members, element, length, context }) : 0,
    indexedVariables: length,
    memoryReference: place && cHex(flatAddress(place), 4),
    presentationHint: value.assign ? undefined : { attributes: ['readOnly'] },
  };
}

/** One edit can change many values, such as ACC, A and P; so the editor is told to fetch them all again. */
function invalidateOnEdits(session: Session): void {
  let pending: NodeJS.Immediate | undefined;
  session.on('input', () => {
    if (!session.client.features.supportsInvalidatedEvent) return;
    clearImmediate(pending);
    pending = setImmediate(() => {
      if (!session.runner.running) session.client.send('invalidated', { areas: ['stacks', 'variables'] });
    });
  });
}

export const variables: Feature = {
  capabilities: {
    supportsEvaluateForHovers: true,
    supportsSetVariable: true,
    supportsSetExpression: true,
    supportsCompletionsRequest: true,
    completionTriggerCharacters: ['.', '>'],
  },
  attach: invalidateOnEdits,
  handlers: {
    scopes({ frameId }: DebugProtocol.ScopesArguments, session: Session): DebugProtocol.ScopesResponse['body'] {
      const context = session.contextOf(frameId);
      return {
        scopes: scopesOf(context, session.target.resumedAt).map(({ name, kind, variables }) => ({
          name,
          presentationHint: kind,
          expensive: false,
          variablesReference: session.handles.create({ members: variables, context }),
        })),
      };
    },

    variables(args: DebugProtocol.VariablesArguments, session: Session): DebugProtocol.VariablesResponse['body'] {
      const container = containerOf(args.variablesReference, session);
      return {
        variables: childrenOf(container, args).map(({ name, value, expression = name }) => ({
          name,
          value: value.text,
          evaluateName: expression || undefined,
          ...describe(value, container.context, session),
        })),
      };
    },

    evaluate(args: DebugProtocol.EvaluateArguments, session: Session): DebugProtocol.EvaluateResponse['body'] {
      const context = session.contextOf(args.frameId);
      const value = (args.context === 'repl' ? execute : valueOf)(args.expression, context);
      return { result: value.text, ...describe(value, context, session) };
    },

    setVariable(args: DebugProtocol.SetVariableArguments, session: Session): DebugProtocol.SetVariableResponse['body'] {
      const container = containerOf(args.variablesReference, session);
      const value = assign(() => childOf(container, args.name).value, args.value, container.context);
      return { value: value.text, ...describe(value, container.context, session) };
    },

    setExpression(
      args: DebugProtocol.SetExpressionArguments,
      session: Session,
    ): DebugProtocol.SetExpressionResponse['body'] {
      const context = session.contextOf(args.frameId);
      const value = assign(() => valueOf(args.expression, context), args.value, context);
      return { value: value.text, ...describe(value, context, session) };
    },

    completions(args: DebugProtocol.CompletionsArguments, session: Session): DebugProtocol.CompletionsResponse['body'] {
      const { client } = session;
      const line = args.text.split('\n').at(args.line === undefined ? 0 : client.lineIn(args.line) - 1) ?? '';
      const before = line.slice(0, args.column - client.firstColumn);
      const { names, typed, areMembers } = complete(before, session.contextOf(args.frameId));
      return {
        targets: names.map((label) => ({ label, type: areMembers ? 'field' : 'variable', length: typed.length })),
      };
    },

    'probe51.inlineValues'(
      { frameId, source }: InlineValuesRequest['arguments'],
      session: Session,
    ): InlineValuesRequest['body'] {
      const { sources } = session;
      const all = inlineValues(session.contextOf(frameId), (line) => sources.textOf(line));
      const values = all
        .filter(({ file }) => file === sources.pathOf(source))
        .flatMap(({ line: built, text }) => {
          const line = sources.lineIn(source, built);
          return line === undefined ? [] : [{ line, text }];
        });
      return { values };
    },
  },
};
