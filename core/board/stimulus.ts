import { parsePin, portMask } from '../chips/pins';
import { CLOCKS_PER_CYCLE } from '../chips/time';
import type { Input, TimedInput } from '../machine/inputs';
import { encodeText, splitLines } from '../text/decode';
import type { DecodedText, Encoding } from '../text/decode';
import { UserError } from '../text/errors';
import { escapedByte } from '../text/escapes';
import { didYouMean } from '../text/nearest';
import { parseInteger } from '../text/numbers';
import { controlsOf } from './devices';
import type { DeviceSpec } from './devices/specs';

const UNITS_PER_SECOND: Partial<Record<string, number>> = { s: 1, ms: 1e3, us: 1e6, µs: 1e6, μs: 1e6 };
/** A time, whose unit may stand apart; a string; a comment; or any other word. */
const WORD = /^\s*[\d.]+\s+(?:cy|[mµμu]?s)\b|"(?:[^"\\]|\\.)*"?|#.*|[^\s#]+/giu;

type Fail = (word: number, reason: string) => never;

/** Reads a stimulus file. Events come back in order of time, and in the file's order within a cycle. */
export function readStimulus(
  { text, encoding }: DecodedText,
  file: string,
  clock: number,
  devices: readonly DeviceSpec[] = [],
): TimedInput[] {
  const events: TimedInput[] = [];
  for (const [index, line] of splitLines(text).entries()) {
    const matches = [...line.matchAll(WORD)].filter(([word]) => !word.startsWith('#'));
    const words = matches.map(([word]) => word);
    if (words.length === 0) continue;
    const fail: Fail = (word, reason) => {
      throw new UserError(reason, { file, line: index + 1, column: (matches.at(word)?.index ?? line.length) + 1 });
    };
    const cycle = parseTime(words[0], clock, fail);
    if (words.length !== 3)
      fail(Math.min(3, words.length), 'A line holds a time, a target and a value, as in "2ms P3.2 0".');
    const [, target, value] = words;
    const input = /^(press|release)$/i.test(target)
      ? parseContact(target, value, devices, fail)
      : parseInput(target, value, encoding, fail);
    events.push({ cycle, input });
  }
  return events.sort((a, b) => a.cycle - b.cycle);
}

function parseTime(word: string, clock: number, fail: Fail): number {
  const [, amount = '', unit = ''] = /^(\d+\.?\d*|\.\d+)\s*(\S+)$/.exec(word.trim().toLowerCase()) ?? [];
  const perSecond = UNITS_PER_SECOND[unit];
  if (unit !== 'cy' && typeof perSecond !== 'number')
    fail(0, `"${word.trim()}" is not a time. Write a number with cy, us, ms or s, as in 1.5ms.`);
  const cycles = perSecond ? (Number(amount) * clock) / (CLOCKS_PER_CYCLE * perSecond) : Number(amount);
  if (!perSecond && !Number.isInteger(cycles)) fail(0, 'A time in cycles is a whole number.');
  if (cycles > 2 ** 50) fail(0, 'This time lies beyond 2^50 cycles.');
  return Math.round(cycles);
}

function parseInput(target: string, value: string, encoding: Encoding, fail: Fail): Input {
  const name = target.toUpperCase();
  if (name === 'UART') return { kind: 'uart', bytes: parseBytes(value, encoding, fail), flowControl: false };
  if (name === 'RESET') {
    if (value !== '0' && value !== '1') fail(2, 'RESET takes 0 or 1.');
    return { kind: 'reset', level: value === '1' };
  }

  const pin = parsePin(name);
  if (pin === undefined && !/^P[0-3]$/.test(name)) {
    fail(
      1,
      `"${target}" is not a target: use a pin (P0.0 to P3.7), a port, uart, RESET, press or release.${didYouMean(target, ['uart', 'RESET', 'press', 'release'])}`,
    );
  }
  const pins = pin === undefined ? portMask(Number(name[1])) : 1 << pin;
  if (value.toLowerCase() === 'z') return { kind: 'pins', pins, low: 0, high: 0 };
  const level = parseInteger(value) ?? Infinity;
  if (level > (pin === undefined ? 0xff : 1))
    fail(2, `${name} takes ${pin === undefined ? 'a byte' : '0, 1'} or z, not "${value}".`);
  const high = level << (pin ?? Number(name[1]) * 8);
  return { kind: 'pins', pins, low: pins & ~high, high };
}

/** A key, a button or a switch goes by its label, after the device's name and a colon if two have the same. */
function parseContact(verb: string, value: string, devices: readonly DeviceSpec[], fail: Fail): Input {
  const wanted = value.replace(/^"(.*)"$/, '$1').normalize();
  const contacts = devices.flatMap((spec, device) =>
    controlsOf(spec).map((label, control) => ({ device, control, label, full: `${spec.name ?? spec.type}:${label}` })),
  );
  const found = contacts.filter(({ label, full }) => [label, full].some((name) => name.normalize() === wanted));
  const labels = contacts.map(({ label }) => label);
  if (contacts.length === 0) fail(1, 'There is nothing to press: "board" has no keypad, button or switch.');
  if (found.length === 0) fail(2, `The board has no "${wanted}". It has ${labels.join(', ')}.`);
  if (found.length > 1)
    fail(2, `The board has "${wanted}" more than once. Give each device a name, and write "name:${found[0].label}".`);
  const [{ device, control }] = found;
  return { kind: 'device', device, control, value: Number(verb.toLowerCase() === 'press') };
}

function parseBytes(value: string, encoding: Encoding, fail: Fail): number[] {
  const byte = parseInteger(value);
  if (byte !== undefined && byte <= 0xff) return [byte];
  if (!/^"(?:[^"\\]|\\.)*"$/.test(value))
    fail(2, 'uart takes one byte, or text between straight double quotes, as in "RUN\\r".');
  return [...value.slice(1, -1).matchAll(/\\x[\da-f]{2}|\\[0-3][0-7]{2}|\\[0-7]{1,2}|\\.|[^\\]+/gi)].flatMap(
    ([piece]) => {
      if (!piece.startsWith('\\')) return [...encodeText(piece, encoding)];
      if (/^\\([rnte\\"]|[0-7]+|[xX]..)$/.test(piece)) return escapedByte(piece);
      return fail(2, `${piece} is not an escape. Use \\r, \\n, \\t, \\0, \\e, \\\\, \\" or \\xHH.`);
    },
  );
}
