/** What each directive does. The type sees to it that none in the table of keywords is left out. */
import { Mistake } from '../report';
import type { DirectiveName } from '../syntax/keywords';
import { contentOf } from '../syntax/literals';
import { CONDITION_HANDLERS } from './conditions';
import { DATA_HANDLERS } from './data';
import { DEFINITION_HANDLERS, nameAndValue, requireName } from './definitions';
import { fileNameIn, include } from './includes';
import { MACRO_HANDLERS } from './macros';
import { ignore } from './module';
import type { Command, Handler, Module } from './module';
import { SEGMENT_HANDLERS } from './segments';

const RAW_TEXT: ReadonlySet<DirectiveName | undefined> = new Set<DirectiveName>([
  '.ASCII',
  '.ASCIZ',
  '.ASCIS',
  'INCLUDE',
  'LIST',
  'NAME',
  'IRP',
  'IRPC',
  '__ERROR__',
  '__WARNING__',
]);

/** What follows it is not made of tokens. */
export function takesRawText(directive: DirectiveName | undefined): boolean {
  return RAW_TEXT.has(directive);
}

export function isConditional(directive: DirectiveName | undefined): boolean {
  return directive !== undefined && directive in CONDITION_HANDLERS;
}

function ownMessage({ rest, line, operation }: Command, { dialect }: Module): string {
  if (rest.length === 1 && rest[0].kind === 'string') return contentOf(rest[0], dialect);
  return line.text.slice(operation.start).trim();
}

export const HANDLERS: Readonly<Record<DirectiveName, Handler>> = {
  ...DEFINITION_HANDLERS,
  ...DATA_HANDLERS,
  ...SEGMENT_HANDLERS,
  ...MACRO_HANDLERS,
  ...CONDITION_HANDLERS,
  LIT(command, { textMacros }) {
    const { name, value } = nameAndValue(command);
    if (value.length !== 1 || value[0].kind !== 'string')
      throw new Mistake('LIT takes its text in quotes.', command.operation);
    textMacros.defineLiteral(requireName(name), command.line, { start: value[0].start + 1, end: value[0].end - 1 });
  },
  INCLUDE: ({ line, operation }, module) =>
    include(fileNameIn({ line, start: operation.end, end: line.text.length }), module),
  END(_, module) {
    module.ended = module.dialect.stopsAtEnd;
  },
  __ERROR__: (command, module) =>
    module.build.report.error(command.line, command.operation, ownMessage(command, module)),
  __WARNING__: (command, module) =>
    module.build.report.warning(command.line, command.operation, ownMessage(command, module)),
  NAME: ignore,
  LIST: ignore,
  '.OPTSDCC': ignore,
};
