/** The directives that choose a section, or move its location counter. */
import { binary, numberAt } from '../expressions/parse';
import type { Expression, Memory, Move, PlacementRules, Segment } from '../model';
import { Mistake } from '../report';
import { mention, whereIs } from '../syntax/line';
import { rangeOf } from '../syntax/tokens';
import type { Token } from '../syntax/tokens';
import { define, requireName } from './definitions';
import type { Command, Handler, Module } from './module';

const MEMORY_WORDS: Readonly<Record<string, Memory | undefined>> = {
  CODE: 'code',
  CONST: 'code',
  DATA: 'data',
  IDATA: 'idata',
  BIT: 'bit',
  XDATA: 'xdata',
};

const SEGMENT_OPTIONS: Readonly<Record<string, PlacementRules | undefined>> = {
  UNIT: {},
  BYTE: {},
  OVERLAYABLE: {},
  WORD: { alignment: 2 },
  DWORD: { alignment: 4 },
  PAGE: { alignment: 0x100 },
  INPAGE: { within: 0x100 },
  INBLOCK: { within: 0x800 },
  BITADDRESSABLE: { bitAddressable: true },
};

const AREA_OPTIONS: Readonly<Record<string, PlacementRules | undefined>> = {
  REL: {},
  CON: {},
  ABS: {},
  NOLOAD: {},
  OVR: { overlaid: true },
  PAG: { within: 0x100 },
};

/** The areas that SDCC's linker knows by name. */
const SDCC_AREAS: Readonly<Record<string, { memory: Memory; rules?: PlacementRules } | undefined>> = {
  ISEG: { memory: 'idata' },
  IABS: { memory: 'idata' },
  SSEG: { memory: 'idata', rules: { stack: true, overlaid: true } },
  BIT_BANK: { memory: 'data', rules: { bitAddressable: true } },
  ...Object.fromEntries([0, 1, 2, 3].map((bank) => [`REG_BANK_${bank}`, { memory: 'data', rules: { at: bank * 8 } }])),
};

function addMove(type: Move['type'], expression: Expression, { line, operation, rest }: Command, module: Module): void {
  module.add({ ...module.placeOf(line, rangeOf([operation, ...rest])), type, expression, size: 0 });
}

export function moveCounter(type: Move['type'], command: Command, module: Module): void {
  addMove(type, module.expression(command.rest, command.line, command.operation), command, module);
}

/** MCU 8051 IDE sorts the ORG blocks, and what came before the first ends up behind them. Its own demos count on that. */
function setPreambleAside(command: Command, module: Module): void {
  const { build, dialect, sections } = module;
  const start = sections.get('code');
  if (!dialect.preambleGoesLast || build.preamble || !start) return;
  build.preamble = start;
  module.section = module.openSection('code', 'code');
  const first = build.items.find(({ type, section }) => type === 'instruction' && section === start);
  if (!first) return;
  const message = `${dialect.name} places what comes before the first ${command.operation.upper} after all other code. Begin with ORG 0 to have it at 0.`;
  build.report.warning(first.line, first, message);
}

function absolute(memory: Memory): Handler {
  return (command, module) => {
    const [at, ...rest] = command.rest;
    if (command.rest.length === 0) {
      module.section = module.sections.get(memory) ?? module.openSection(memory, memory);
      return;
    }
    if (memory === 'code') setPreambleAside(command, module);
    module.section = module.openSection(memory, memory);
    moveCounter('open', at.upper === 'AT' ? { ...command, operation: at, rest } : command, module);
  };
}

function optionsOf(words: readonly Token[], table: typeof SEGMENT_OPTIONS): PlacementRules {
  const rules: PlacementRules = {};
  for (const word of words) {
    if (!table[word.upper])
      throw new Mistake(`The option ${word.text} is not supported. There are ${Object.keys(table).join(', ')}.`, word);
    Object.assign(rules, table[word.upper]);
  }
  return rules;
}

/** Modules that declare the same name share one segment. */
function declareSegment(
  name: Token,
  memory: Memory,
  rules: PlacementRules,
  { line }: Command,
  module: Module,
): Segment {
  const { segments } = module.build;
  const key = module.scope.keyOf(name);
  const declared = mention(line, name);
  const segment = segments.get(key) ?? {
    name: name.text,
    memory,
    declared,
    rules,
    sections: [],
    base: 0,
    size: 0,
    fits: true,
  };
  segments.set(key, segment);
  if (!module.sections.has(segment)) module.openSection(segment, segment.memory);
  return segment;
}

const segmentDirective: Handler = (command, module) => {
  const { name, operation, rest, line } = command;
  const memory = MEMORY_WORDS[rest.at(0)?.upper ?? ''];
  if (!name || !memory) {
    const message = 'Write a name, SEGMENT, and one of CODE, DATA, IDATA, BIT and XDATA. No other class is supported.';
    throw new Mistake(message, rest.at(0) ?? operation);
  }
  const at = rest.findIndex(({ upper }) => upper === 'AT');
  const rules = optionsOf(rest.slice(1, at < 0 ? undefined : at), SEGMENT_OPTIONS);
  if (at > 0) rules.at = module.valueNow(rest.slice(at + 1), line, rest[at]);
  rules.stack = name.upper === '?STACK';
  const segment = declareSegment(name, memory, rules, command, module);
  const expression: Expression = { type: 'segment', ...rangeOf([name]), segment, measure: 'base' };
  define(name, line, 'segment', { memory, expression }, module);
  if (segment.memory === memory) return;
  throw new Mistake(
    `This segment is ${segment.memory.toUpperCase()} ${whereIs(segment.declared.line, line)}.`,
    rest[0],
  );
};

const rseg: Handler = ({ operation, rest, line }, module) => {
  const name = rest.at(0);
  if (!name || rest.length > 1) throw new Mistake('RSEG takes the name of one segment.', operation);
  const expression = module.scope.declare(requireName(name), line).definition?.expression;
  const section = expression?.type === 'segment' && module.sections.get(expression.segment);
  if (!section) throw new Mistake(`"${name.text}" is not a segment. Declare it first: ${name.text} SEGMENT CODE`, name);
  module.section = section;
};

const area: Handler = (command, module) => {
  const [name, ...rest] = command.rest;
  if (command.rest.length === 0) throw new Mistake('The name of the area is missing.', command.operation);
  const words = rest.filter(({ kind }) => kind !== 'sign');
  const known = SDCC_AREAS[requireName(name).upper];
  const memory = known?.memory ?? words.map(({ upper }) => MEMORY_WORDS[upper]).find(Boolean) ?? 'code';
  const rules = optionsOf(
    words.filter(({ upper }) => !MEMORY_WORDS[upper]),
    AREA_OPTIONS,
  );
  const key = `area ${name.text}`;
  if (words.some(({ upper }) => upper === 'ABS') && !module.sections.has(key)) module.openSection(key, memory);
  const section =
    module.sections.get(key) ??
    module.sections.get(declareSegment(name, memory, { ...rules, ...known?.rules }, command, module));
  module.section = section ?? module.section;
};

export function useBank(bank: number, at: Token, { build }: Module): void {
  if (bank < 0 || bank > 3) throw new Mistake(`The register banks are 0 to 3, not ${bank}.`, at);
  build.banks.add(bank);
}

export const SEGMENT_HANDLERS = {
  ORG(command, module): void {
    if (module.section.memory === 'code') setPreambleAside(command, module);
    moveCounter('origin', command, module);
  },
  CSEG: absolute('code'),
  DSEG: absolute('data'),
  ISEG: absolute('idata'),
  BSEG: absolute('bit'),
  XSEG: absolute('xdata'),
  SEGMENT: segmentDirective,
  RSEG: rseg,
  '.AREA': area,
  DS: (command, module) => moveCounter('reserve', command, module),
  DSW(command, module): void {
    const count = module.expression(command.rest, command.line, command.operation);
    addMove('reserve', binary('*', count, numberAt(count, 2)), command, module);
  },
  DBIT(command, module): void {
    if (module.section.memory !== 'bit')
      throw new Mistake('DBIT belongs in a bit segment. Write BSEG before it.', command.operation);
    moveCounter('reserve', command, module);
  },
  EVEN: (command, module) => addMove('align', numberAt(command.operation, 2), command, module),
  '.BNDRY': (command, module) => moveCounter('align', command, module),
  '.ODD': (command, module) => addMove('misalign', numberAt(command.operation, 2), command, module),
  USING({ rest, line, operation }, module): void {
    const bank = module.valueNow(rest, line, operation) ?? 0;
    useBank(bank, rest[0], module);
    module.scope.bank = bank;
  },
} satisfies Record<string, Handler>;
