/** The names of a program, with where each is defined and used. */
import { Sfr } from '../../chips/sfr';
import type { Build } from '../build';
import type { Definition, Item, Meaning, Memory, Name } from '../model';
import type { MacroName } from '../reading/macros';
import type { Module } from '../reading/module';
import type { Span, SymbolEntry } from '../result';
import { bestSpan, spanKey, spanWritten } from '../syntax/line';
import type { Mention } from '../syntax/line';

type Location = Pick<SymbolEntry, 'space' | 'value' | 'size'>;

const SPACES: Readonly<Record<Memory, SymbolEntry['space']>> = {
  code: 'code',
  data: 'iram',
  idata: 'iram',
  bit: 'bit',
  xdata: 'xram',
};
const KINDS: Partial<Record<SymbolEntry['space'], SymbolEntry['kind']>> = { code: 'label', number: 'constant' };

/** Where the registers other than R0 to R7 lie. */
const REGISTERS: Readonly<Record<string, Location | undefined>> = {
  A: { space: 'sfr', value: Sfr.ACC },
  AB: { space: 'sfr', value: Sfr.ACC },
  C: { space: 'bit', value: Sfr.PSW + 7 },
  DPTR: { space: 'sfr', value: Sfr.DPL, size: 2 },
};

/** An EQU is a number, unless the program uses it as one kind of address. `#name` may then take that address. */
function memoryByUse({ mentions, uses }: Name, { memory, value = -1 }: Meaning): Memory | undefined {
  const count = mentions.length - uses.declaration;
  if (value < 0 || value > 0xff) return undefined;
  if (count === 0) return memory === 'bit' ? 'bit' : undefined;
  if (uses.direct > 0) return uses.bit === 0 ? 'data' : undefined;
  return uses.bit > 0 ? 'bit' : undefined;
}

function locationOf(name: Name, meaning: Meaning): Location {
  const { register, value = 0 } = meaning;
  if (register) return REGISTERS[register] ?? { space: 'register', value: Number(register[1]) };
  const kind = name.definition?.kind;
  const memory = kind === 'constant' || kind === 'setting' ? memoryByUse(name, meaning) : meaning.memory;
  if (memory === 'data' && value >= 0x80) return { space: 'sfr', value };
  return { space: memory ? SPACES[memory] : 'number', value };
}

/** Each place once, though a macro may have been through it many times. */
function spansOf(mentions: readonly Mention[], definition: Span | undefined): Span[] {
  const spans: Span[] = [];
  let seen: Set<string> | undefined;
  for (const at of mentions) {
    const span = spanWritten(at.line, at);
    if (span && (at.line.frame ?? at.line.pieces)) {
      seen ??= new Set(definition && [spanKey(definition)]);
      if (seen.size === seen.add(spanKey(span)).size) continue;
    }
    if (span) spans.push(span);
  }
  return spans.slice();
}

/** The bytes that follow each label: those of its DS, or of its run of DB and DW lines. */
function labelSizes(items: readonly Item[]): Map<Definition, number> {
  const sizes = new Map<Definition, number>();
  // From the end backwards, so that each label finds its bytes already counted.
  let size = 0;
  let next: Item | undefined;
  for (const item of items.toReversed()) {
    if (item.type === 'check' || (item.type === 'definition' && item.kind !== 'label')) continue;
    if (item.section !== next?.section) size = 0;
    if (item.type === 'data') size = item.size + (next?.type === 'data' ? size : 0);
    else if (item.type === 'reserve') size = item.section.memory === 'bit' ? 0 : item.size;
    else if (item.type !== 'definition') size = 0;
    else if (size > 0) sizes.set(item, size);
    next = item;
  }
  return sizes;
}

function entryOf(name: Name, meaning: Meaning, sizes: ReadonlyMap<Definition, number>): SymbolEntry {
  const { text, definition, defined, local, mentions } = name;
  const { space, value, size = definition && sizes.get(definition) } = locationOf(name, meaning);
  const kind = definition?.kind === 'segment' ? 'segment' : (KINDS[space] ?? 'variable');
  const span = defined && bestSpan(defined.line, defined);
  const entry = {
    name: definition ? text : text.toUpperCase(),
    kind,
    space,
    value,
    definition: span,
    references: spansOf(mentions, span),
  };
  return Object.assign(entry, size ? { size } : undefined, local ? { local } : undefined);
}

function absorb(name: Name, other: Name): void {
  for (const at of other.mentions) name.mentions.push(at);
  for (const use of ['direct', 'bit', 'declaration'] as const) name.uses[use] += other.uses[use];
}

/** One for each thing named: an external or a built-in name is the same in every module. */
function distinctNames(modules: readonly Module[]): Name[] {
  const own: Name[] = [];
  const shared = new Map<string, Name>();
  for (const { scope } of modules) {
    for (const name of scope.names.values()) {
      const first = name.defined ? undefined : (name.owner ?? shared.get(name.text.toUpperCase()));
      if (name.defined) own.push(name);
      else if (first) absorb(first, name);
      else if (name.mentions.length > 0 && (name.definition ?? name.builtIn)) shared.set(name.text.toUpperCase(), name);
    }
  }
  return [...own, ...shared.values()];
}

function macroEntry({ name, defined, mentions }: MacroName): SymbolEntry {
  const definition = defined && bestSpan(defined.line, defined);
  return { name, kind: 'macro', space: 'number', value: 0, definition, references: spansOf(mentions, definition) };
}

function macroEntries({ macros, textMacros, percentMacros }: Module): SymbolEntry[] {
  const entries = (all: readonly MacroName[]): SymbolEntry[] => all.filter(({ defined }) => defined).map(macroEntry);
  const inline = entries(textMacros.all).map((entry) => ({ ...entry, inline: true }));
  return [...entries(macros.all), ...entries(percentMacros.all), ...inline];
}

export function indexSymbols(modules: readonly Module[], { items }: Build): SymbolEntry[] {
  const sizes = labelSizes(items);
  const entries: SymbolEntry[] = [];
  for (const name of distinctNames(modules)) {
    const meaning = name.definition ?? name.builtIn;
    if (meaning) entries.push(entryOf(name, meaning, sizes));
  }
  return entries.concat(modules.flatMap(macroEntries));
}
