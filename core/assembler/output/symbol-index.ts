/** The names of a program, with where each is defined and used. */
import type { Build } from '../build';
import { sizeOf } from '../model';
import type { Definition, Item, Meaning, Memory, Name } from '../model';
import type { MacroName } from '../reading/macros';
import type { Module } from '../reading/module';
import type { Span, SymbolEntry } from '../result';
import { bestSpan, spanKey, spanWritten } from '../syntax/line';
import type { Mention } from '../syntax/line';

function spaceOf(memory: Memory | undefined, value: number): SymbolEntry['space'] {
  if (memory === 'data') return value < 0x80 ? 'iram' : 'sfr';
  return memory === 'idata' || memory === 'xdata'
    ? ({ idata: 'iram', xdata: 'xram' } as const)[memory]
    : (memory ?? 'number');
}

/** An EQU is a number, unless all that the program does with it is to use it as one kind of address. */
function memoryByUse(names: readonly Name[], { memory, value = -1 }: Meaning): Memory | undefined {
  const total = (count: (name: Name) => number): number => names.reduce((sum, name) => sum + count(name), 0);
  const uses = total((name) => name.mentions.length - name.uses.declaration);
  if (value < 0 || value > 0xff) return undefined;
  if (uses === 0) return memory === 'bit' ? 'bit' : undefined;
  if (total((name) => name.uses.direct) === uses) return 'data';
  return total((name) => name.uses.bit) === uses ? 'bit' : undefined;
}

/** Each place once, though a macro may have been through it many times. */
function spansOf(mentions: readonly Mention[], definition: Span | undefined): Span[] {
  const spans = mentions.flatMap((at) => spanWritten(at.line, at) ?? []);
  if (!mentions.some(({ line }) => line.frame ?? line.pieces)) return spans;
  const byPlace = new Map(spans.map((span) => [spanKey(span), span]));
  if (definition) byPlace.delete(spanKey(definition));
  return [...byPlace.values()];
}

/** The bytes that follow each label: those of its DS, or of its run of DB and DW lines. */
function labelSizes(items: readonly Item[]): Map<Definition, number> {
  const sizes = new Map<Definition, number>();
  let labels: Definition[] = [];
  let size = 0;
  for (const item of items) {
    if (item.type === 'check' || (item.type === 'definition' && item.kind !== 'label')) continue;
    const counts =
      item.section === labels.at(0)?.section && (item.type === 'data' || (item.type === 'reserve' && size === 0));
    if (counts && item.section.memory !== 'bit') {
      size += sizeOf(item);
      for (const label of labels) sizes.set(label, size);
      continue;
    }
    if (labels.length > 0 && (item.type !== 'definition' || size > 0 || item.section !== labels[0].section))
      labels = [];
    size = 0;
    if (item.type === 'definition') labels.push(item);
  }
  return sizes;
}

/** `names` are one name in the module that defines it, and in those to which it is external. */
function entryOf(names: readonly Name[], sizes: ReadonlyMap<Definition, number>): SymbolEntry | undefined {
  const [{ text, definition, defined, builtIn, local, mentions }] = names;
  const meaning = definition ?? (mentions.length > 0 ? builtIn : undefined);
  if (!meaning) return undefined;
  const isEquate = definition?.kind === 'constant' || definition?.kind === 'setting';
  const memory = isEquate ? memoryByUse(names, meaning) : meaning.memory;
  const number = /^R(\d)$/.exec(meaning.register ?? '')?.[1];
  const alias = ALIASES[meaning.register ?? ''];
  const value = number ? Number(number) : (alias?.value ?? meaning.value ?? 0);
  const space = number ? 'register' : (alias?.space ?? spaceOf(memory, value));
  const span = defined && bestSpan(defined.line, defined);
  const size = (definition && sizes.get(definition)) ?? alias?.size;
  return {
    name: defined || names[0].local ? text : text.toUpperCase(),
    kind: definition?.kind === 'segment' ? 'segment' : (KINDS[space] ?? 'variable'),
    space,
    value,
    ...(size ? { size } : {}),
    ...(local && { local }),
    definition: span,
    references: spansOf(names.length === 1 ? mentions : names.flatMap((name) => name.mentions), span),
  };
}

const KINDS: Partial<Record<SymbolEntry['space'], SymbolEntry['kind']>> = { code: 'label', number: 'constant' };

/** Where the registers other than R0 to R7 lie. */
const ALIASES: Readonly<Record<string, Pick<SymbolEntry, 'space' | 'value' | 'size'> | undefined>> = {
  A: { space: 'sfr', value: 0xe0 },
  AB: { space: 'sfr', value: 0xe0 },
  C: { space: 'bit', value: 0xd7 },
  DPTR: { space: 'sfr', value: 0x82, size: 2 },
};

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
  const groups = new Map<Name | string, Name[]>();
  for (const { scope } of modules) for (const name of scope.names.values()) if (name.defined) groups.set(name, [name]);
  for (const { scope } of modules) {
    for (const [key, name] of scope.names) {
      if (name.defined) continue;
      const group = groups.get(name.owner ?? key);
      if (group) group.push(name);
      else if (name.definition ?? name.builtIn) groups.set(key, [name]);
    }
  }
  return [...[...groups.values()].flatMap((names) => entryOf(names, sizes) ?? []), ...modules.flatMap(macroEntries)];
}
