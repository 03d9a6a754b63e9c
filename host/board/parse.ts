import { getNodeValue } from 'jsonc-parser';
import type { DeviceSpec, KeypadSpec } from '../../core/board/devices/specs';
import { pinName } from '../../core/chips/pins';
import { decodeText } from '../../core/text/decode';
import { UserError } from '../../core/text/errors';
import { didYouMean } from '../../core/text/nearest';
import { resolve } from '../../core/text/paths';
import { readFile } from '../files';
import { parseJson } from '../json';
import { naming, refuse } from '../refuse';
import { DEVICE_TYPES, fieldsOf } from './device-types';
import { oneOf } from './fields';

const MAX_DEVICES = 32;
const A_LIST = 'a list of devices, such as [{"type": "led", "pins": "P1.0"}]';

/** Checks the `board` option: a list of devices, that list as JSON text, or the path of a file that holds it. */
export function parseBoard(value: unknown, folder: string): DeviceSpec[] {
  if (typeof value !== 'string' || value === '') return parseList(value).map(parseEntry);
  if (!/^\s*[[{]/.test(value)) return readBoardFile(resolve(folder, value));
  const { root } = naming('cannot be read.', () => parseJson(value));
  return parseList(root && getNodeValue(root)).map(parseEntry);
}

function readBoardFile(file: string): DeviceSpec[] {
  const { root, fail } = parseJson(decodeText(readFile(file)).text, file);
  if (!root) return fail(`The file is empty. It must hold ${A_LIST}.`, 0);
  const at = <T>(offset: number, check: () => T): T => {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return fail(`The board ${error.reason}`, offset);
    }
  };
  const entries = at(root.offset, () => parseList(getNodeValue(root)));
  return (root.children ?? []).map(({ offset }, index) => at(offset, () => parseEntry(entries[index], index)));
}

function parseList(value: unknown): unknown[] {
  if (!Array.isArray(value)) refuse(value, A_LIST);
  if (value.length > MAX_DEVICES) throw new UserError(`has ${value.length} devices, but the most is ${MAX_DEVICES}.`);
  return value;
}

function parseEntry(entry: unknown, index: number): DeviceSpec {
  const place = `entry ${index + 1}`;
  if (typeof entry !== 'object' || entry === null || Array.isArray(entry))
    return naming(place, () => refuse(entry, 'an object, such as {"type": "led", "pins": "P1.0"}'));
  const { type: givenType, ...given } = entry as Record<string, unknown>;
  const types = Object.keys(DEVICE_TYPES);
  if (givenType === undefined) throw new UserError(`${place} needs a "type": one of ${types.join(', ')}.`);
  const type = naming(`${place}: "type"`, () => oneOf(givenType, types));
  const label = typeof given.name === 'string' ? `${type} "${given.name}"` : type;
  return naming(`${place} (${label}):`, () => checkWiring(parseKeys(type, given)));
}

function parseKeys(type: string, given: Record<string, unknown>): DeviceSpec {
  const fields = fieldsOf(type);
  const keys = fields.map(([key]) => key);
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown !== undefined)
    throw new UserError(
      `there is no key "${unknown}".${didYouMean(unknown, keys) || ` The keys are ${keys.join(', ')}.`}`,
    );

  const spec: Record<string, unknown> = { type };
  for (const [key, { required, fallback, description, parse }] of fields) {
    const value = given[key] === undefined ? fallback : given[key];
    if (value !== undefined) spec[key] = naming(`"${key}"`, () => parse(value));
    else if (required) throw new UserError(`"${key}" is missing. ${description}.`);
  }
  return spec as unknown as DeviceSpec;
}

/** What no key shows by itself. Two devices may share a pin, but one device cannot use it twice. */
function checkWiring(spec: DeviceSpec): DeviceSpec {
  const pins = Object.values(spec)
    .flat()
    .filter((value) => typeof value === 'number');
  const twice = pins.find((pin, index) => pins.indexOf(pin) !== index);
  if (twice !== undefined) throw new UserError(`${pinName(twice)} is used twice.`);
  if (spec.type === 'seven-segment' && spec.digits && spec.decoder)
    throw new UserError('give "digits" or "decoder", not both.');
  if (spec.type === 'keypad') checkKeys(spec);
  return spec;
}

function checkKeys({ keys, rows, columns }: KeypadSpec): void {
  if (!keys) return;
  if (keys.length !== rows.length)
    throw new UserError(`"keys" must have as many rows as "rows" has pins: ${rows.length}, not ${keys.length}.`);
  const row = keys.findIndex(({ length }) => length !== columns.length);
  if (row >= 0) {
    throw new UserError(
      `row ${row + 1} of "keys" must have ${columns.length} labels with spaces between them, not ${keys[row].length}.`,
    );
  }
}
