import { DIALECT_IDS } from '../core/assembler/result';
import type { DialectId } from '../core/assembler/result';
import type { DeviceSpec } from '../core/board/devices/specs';
import type { Chip } from '../core/chips/chip';
import { CHIPS, DEFAULT_CHIP, findChip } from '../core/chips';
import { UserError } from '../core/text/errors';
import { didYouMean } from '../core/text/nearest';
import { parseInteger } from '../core/text/numbers';
import { resolve } from '../core/text/paths';
import { parseBoard } from './board/parse';
import { BOARD_SCHEMA } from './board/schema';
import { naming, refuse } from './refuse';

/** The options, checked, with every path resolved. */
export interface Options {
  readonly program?: string;
  readonly sources: readonly string[];
  readonly chip: Chip;
  /** In hertz. */
  readonly clock: number;
  readonly dialect: DialectId | 'auto';
  readonly includePaths: readonly string[];
  readonly defines: Readonly<Record<string, string>>;
  /** Passed to SDCC as they are, to compile and to link. */
  readonly sdccFlags: readonly string[];
  readonly debugInfo?: string;
  /** Folders as the build saw them, and where they are now. */
  readonly sourceMap: Readonly<Record<string, string>>;
  readonly loadAddress: number;
  readonly entry: number;
  readonly stimulus?: string;
  readonly baud?: number;
  readonly board?: readonly DeviceSpec[];
  /** Simulated seconds for each real one; `Infinity` for flat out. The default is the front end's. */
  readonly speed?: number;
}

export const DEFAULT_OPTIONS: Options = {
  sources: [],
  chip: DEFAULT_CHIP,
  clock: 11_059_200,
  dialect: 'auto',
  includePaths: [],
  defines: {},
  sdccFlags: [],
  sourceMap: {},
  loadAddress: 0,
  entry: 0,
};

export interface OptionSpec<T> {
  readonly description: string;
  /** The default in words. */
  readonly fallback: string;
  /** What stands for the value in `--help`; a trailing `...` lets the flag repeat. */
  readonly placeholder: string;
  /** JSON Schema, for the launch configuration and `probe51.json`. */
  readonly schema: object;
  /** Throws a `UserError` that goes on from the option's name. Paths are relative to `folder`. */
  parse(value: unknown, folder: string): T;
}

function path(value: unknown, folder: string): string {
  return typeof value === 'string' && value !== '' ? resolve(folder, value) : refuse(value, 'a path');
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

function paths(value: unknown, folder: string): string[] {
  return listOf(value).map((item) => path(item, folder));
}

function integer(value: unknown, low: number, high: number, expected: string): number {
  const number = typeof value === 'string' ? parseInteger(value.trim()) : value;
  return typeof number === 'number' && Number.isInteger(number) && number >= low && number <= high
    ? number
    : refuse(value, expected);
}

function address(value: unknown): number {
  return integer(value, 0, 0xffff, 'an address from 0 to 0xFFFF');
}

/** An object, or a list of `name=value`. */
function pairs(value: unknown, expected: string, missing?: string): [string, string][] {
  if (typeof value !== 'object' || value === null) refuse(value, expected);
  const split = (item: unknown): unknown[] => (typeof item === 'string' ? item.split(/=(.*)/s) : []);
  return (Array.isArray(value) ? value.map(split) : Object.entries(value)).map(([name, text = missing]) =>
    typeof name === 'string' && name && ['string', 'number'].includes(typeof text)
      ? [name, String(text)]
      : refuse(value, expected),
  );
}

export function parseClock(value: unknown): number {
  const [, amount, prefix = ''] = /^(\d+\.?\d*)\s*(?:([km]?)(?:hz)?)$/i.exec(String(value).trim()) ?? [];
  const hertz = Math.round(Number(amount) * 1000 ** (prefix ? 'km'.indexOf(prefix.toLowerCase()) + 1 : 0));
  // A bare 12 or 11.0592 is a slip for megahertz.
  return hertz >= 1000 && hertz <= 1e9
    ? hertz
    : refuse(value, 'a frequency from 1 kHz to 1000 MHz, such as "11.0592MHz"');
}

export function parseSpeed(value: unknown): number {
  if (value === 'realtime' || value === 'max') return value === 'max' ? Infinity : 1;
  const factor = typeof value === 'string' ? Number(value) : value;
  return typeof factor === 'number' && factor > 0
    ? factor
    : refuse(value, '"realtime", "max" or a factor above 0', ['realtime', 'max']);
}

const CHIP_NAMES = CHIPS.flatMap(({ id, aliases }) => [id, ...aliases]);
const DIALECTS = ['auto', ...DIALECT_IDS] as const;
const STRING = { type: 'string' };
const STRINGS = { type: 'array', items: STRING };
const NUMBER_OR_STRING = { type: ['number', 'string'] };

/** The one table of options: it checks them, and makes the flags, the schemas and the reference page. */
export const OPTIONS: { readonly [Key in keyof Options]-?: OptionSpec<NonNullable<Options[Key]>> } = {
  program: {
    description: 'Assembly or C source, Intel HEX, raw binary, or OMF-51 object',
    fallback: "the active editor's file, or the root file that includes it",
    placeholder: 'file',
    schema: STRING,
    parse: path,
  },
  sources: {
    description: 'Further modules, in link order',
    fallback: 'none',
    placeholder: 'file...',
    schema: STRINGS,
    parse: paths,
  },
  chip: {
    description: `The chip: ${CHIPS.map(({ id }) => id).join(', ')}, or an alias such as at89c51`,
    fallback: DEFAULT_CHIP.id,
    placeholder: 'name',
    schema: { ...STRING, examples: CHIP_NAMES },
    parse: (value) =>
      findChip(String(value)) ??
      refuse(value, `one of ${CHIPS.map(({ id }) => id).join(', ')} or an alias`, CHIP_NAMES),
  },
  clock: {
    description: 'The oscillator: "11.0592MHz", "12 MHz", or hertz as a number',
    fallback: '11.0592MHz',
    placeholder: 'frequency',
    schema: { ...NUMBER_OR_STRING, examples: ['11.0592MHz', '12MHz', '24MHz'] },
    parse: parseClock,
  },
  dialect: {
    description: `The assembler that the source was written for: ${DIALECTS.join(', ')}`,
    fallback: 'auto',
    placeholder: 'name',
    schema: { enum: DIALECTS },
    parse: (value) =>
      DIALECTS.find((id) => id === String(value).toLowerCase()) ??
      refuse(value, `one of ${DIALECTS.join(', ')}`, DIALECTS),
  },
  includePaths: {
    description: 'Folders to search for includes',
    fallback: 'none',
    placeholder: 'folder...',
    schema: STRINGS,
    parse: paths,
  },
  defines: {
    description: 'Names to define, as an object or a list of NAME=VALUE; a bare NAME is 1',
    fallback: 'none',
    placeholder: 'name=value...',
    schema: { type: ['object', 'array'], items: STRING, additionalProperties: NUMBER_OR_STRING },
    parse: (value) => Object.fromEntries(pairs(value, 'names with values, such as {"DEBUG": 1} or ["DEBUG=1"]', '1')),
  },
  sdccFlags: {
    description: 'Further arguments for SDCC, such as ["--model-large"]',
    fallback: 'none',
    placeholder: 'flag...',
    schema: STRINGS,
    parse: (value) =>
      listOf(value).map((item) => (typeof item === 'string' ? item : refuse(item, 'a list of arguments'))),
  },
  debugInfo: {
    description: 'The .cdb or OMF-51 file with the symbols and lines',
    fallback: 'found beside the program',
    placeholder: 'file',
    schema: STRING,
    parse: path,
  },
  sourceMap: {
    description: 'Folders as the build saw them, each with the folder that holds those sources now',
    fallback: 'found near the program',
    placeholder: 'from=to...',
    schema: { type: 'object', additionalProperties: STRING },
    parse: (value, folder) =>
      Object.fromEntries(
        pairs(value, 'folders in pairs, such as {"C:/work": "src"}').map(([from, to]) => [from, resolve(folder, to)]),
      ),
  },
  loadAddress: {
    description: 'Where a raw binary goes in code memory',
    fallback: '0',
    placeholder: 'address',
    schema: NUMBER_OR_STRING,
    parse: address,
  },
  entry: {
    description: 'Where execution begins after a reset',
    fallback: '0',
    placeholder: 'address',
    schema: NUMBER_OR_STRING,
    parse: address,
  },
  stimulus: {
    description: 'A file of timed events for the pins, the UART and RESET',
    fallback: 'none',
    placeholder: 'file',
    schema: STRING,
    parse: path,
  },
  baud: {
    description: 'The rate of the terminal on the other end of the UART',
    fallback: "the chip's own; 9600 until it has one",
    placeholder: 'rate',
    schema: { type: 'integer', minimum: 1 },
    parse: (value) => integer(value, 1, 1e7, 'a baud rate such as 9600'),
  },
  board: {
    description: 'The devices on the pins: a list, or the path of a JSON file that holds one',
    fallback: 'none',
    placeholder: 'file|json',
    schema: BOARD_SCHEMA,
    parse: parseBoard,
  },
  speed: {
    description: '"realtime", "max", or a factor of real time such as 0.01',
    fallback: 'realtime; max on the command line',
    placeholder: 'speed',
    schema: { ...NUMBER_OR_STRING, examples: ['realtime', 'max', 0.01] },
    parse: parseSpeed,
  },
};

export function isOption(key: string): key is keyof Options {
  return Object.hasOwn(OPTIONS, key);
}

/** Checks one option. `label` is its name as the user wrote it. */
export function parseOption(key: string, value: unknown, folder: string, label = `"${key}"`): Partial<Options> {
  if (!isOption(key)) throw new UserError(`${label} is not an option.${didYouMean(key, Object.keys(OPTIONS))}`);
  return { [key]: naming(label, () => OPTIONS[key].parse(value, folder)) };
}
