import { splitLines } from '../../text/decode';
import { UserError } from '../../text/errors';
import type { LineStart } from '../line-ranges';

/** An `S:` or `F:` record: a variable, a member or a function. */
export interface CdbSymbol {
  /** What its address is filed under. */
  readonly key: string;
  /** `G` for a global, `F` and the module for a static, `L` and the function for a local. */
  readonly scope: string;
  readonly name: string;
  /** Blocks are numbered in the order in which they open. */
  readonly block: number;
  readonly size: number;
  /** Such as `DA4d,SC:U`. */
  readonly type: string;
  /** One letter. */
  readonly space: string;
  /** The fields that follow the space. */
  readonly details: readonly string[];
}

export interface CdbModule {
  readonly name: string;
  /** By key, since SDCC repeats the records of a function that has a static with an initial value. */
  readonly functions: Map<string, CdbSymbol>;
  readonly symbols: Map<string, CdbSymbol>;
  /** The members of each struct, by its tag. */
  readonly structs: Map<string, { offset: number; symbol: CdbSymbol }[]>;
}

export interface CdbRecords {
  readonly modules: CdbModule[];
  /** By a symbol's key; with an `X` before the key, the address of a function's last instruction. */
  readonly addresses: Map<string, number>;
  readonly lines: LineStart[];
  /** For each assembly file, without its extension: the address of each line that has an instruction. */
  readonly assembly: Map<string, Map<number, number>>;
}

const NAME = String.raw`([^$]+)\$([^(]+?)\$\d+(?:_\d+)?\$(\d+)`;
const SYMBOL = new RegExp(String.raw`^${NAME}\(\{(\d{1,9})\}([^)]*)\),([A-Z]),(-?\d+,-?\d+(?:,[-\w,[\]]*)?)$`);
const SYMBOL_ADDRESS = new RegExp(`^${NAME}$`);
const C_LINE = /^C\$(.+)\$(\d{1,9})\$\d+(?:_\d+)?\$\d+$/;
const ASSEMBLY_LINE = /^A\$(.+)\$(\d{1,9})$/;

export function looksLikeCdb(text: string): boolean {
  return /^\s*(M:\S+\s+[MFSTL]:|L:[ACFG]\S*\$)/.test(text.slice(0, 4096));
}

/** Reads the records of a `.cdb` or `.adb` file. `file` is for error messages. */
export function readCdbRecords(text: string, file: string): CdbRecords {
  const records: CdbRecords = { modules: [], addresses: new Map(), lines: [], assembly: new Map() };
  const rows = splitLines(text);
  for (const [index, raw] of rows.entries()) {
    const line = raw.trim();
    // Without its line break, the last record may lack the end of its address.
    if (line === '' || (index < rows.length - 1 && addRecord(records, line))) continue;
    const shown = JSON.stringify(line.length > 60 ? `${line.slice(0, 60)}…` : line);
    const position = { file, line: index + 1, column: 1 };
    throw new UserError(
      `${shown} is not a whole CDB record: the file is damaged or cut short. Build it again.`,
      position,
    );
  }
  return records;
}

/** Like the functions that it calls, it returns whether the record is well formed. */
function addRecord(records: CdbRecords, line: string): boolean {
  const [kind, body] = [line.slice(0, 2), line.slice(2)];
  if (kind === 'L:') return addAddress(records, body);
  if (kind === 'M:') {
    records.modules.push({ name: body, functions: new Map(), symbols: new Map(), structs: new Map() });
    return body !== '';
  }
  const module = records.modules.at(-1);
  if (!module) return false;
  if (kind === 'T:') return addStruct(module, body);
  const symbol = parseSymbol(body);
  if (!symbol || (kind !== 'S:' && kind !== 'F:')) return false;
  (kind === 'S:' ? module.symbols : module.functions).set(symbol.key, symbol);
  return true;
}

/** SDCC spells one level of nesting as `0_0` in one record and `0` in another, so the key leaves it out. */
function keyOf(scope: string, name: string, block: string): string {
  return `${scope}$${name}$${block}`;
}

function parseSymbol(text: string): CdbSymbol | undefined {
  const match = SYMBOL.exec(text);
  if (!match) return undefined;
  const [, scope, name, block, size, type, space, details] = match;
  return {
    key: keyOf(scope, name, block),
    scope,
    name,
    block: Number(block),
    size: Number(size),
    type,
    space,
    details: details.split(/[,[\]]/).filter(Boolean),
  };
}

function addStruct(module: CdbModule, text: string): boolean {
  const match = /^F[^$]*\$([^[]+)\[(?:\((.*)\))?\]$/.exec(text);
  if (!match) return false;
  const members = [];
  for (const member of match[2]?.split(')(') ?? []) {
    const [, offset, rest = ''] = /^\{(\d{1,5})\}S:(.*)$/.exec(member) ?? [];
    // A bit field that only pads may have no name.
    const symbol = parseSymbol(rest.replace(/^S\$\$/, () => 'S$ $'));
    if (!symbol) return false;
    if (symbol.name !== ' ') members.push({ offset: Number(offset), symbol });
  }
  module.structs.set(match[1], members);
  return true;
}

export function keyOfLabel(label: string): string | undefined {
  const [, scope, name, block] = SYMBOL_ADDRESS.exec(label) ?? [];
  return scope && keyOf(scope, name, block);
}

export function parseCLine(label: string, address: number): LineStart | undefined {
  const [, file, line] = C_LINE.exec(label) ?? [];
  return file ? { file, line: Number(line), address } : undefined;
}

function addAddress({ addresses, lines, assembly }: CdbRecords, text: string): boolean {
  const [, label, digits] = /^(.+):([\da-f]{1,8})$/i.exec(text) ?? [];
  if (!label) return false;
  const address = parseInt(digits, 16);
  const [, file, line] = ASSEMBLY_LINE.exec(label) ?? [];
  const cLine = parseCLine(label, address);
  const key = keyOfLabel(label);
  if (file) assembly.set(file, (assembly.get(file) ?? new Map<number, number>()).set(Number(line), address));
  else if (cLine) lines.push(cLine);
  else if (key) addresses.set(key, address);
  // The linker passes on every name with a dollar sign in it, an assembly programmer's too.
  return label.includes('$');
}
