import { splitLines } from '../text/decode';
import { UserError } from '../text/errors';
import { hex, intelHex } from '../text/numbers';
import { CODE_SIZE, Image } from './image';

enum RecordType {
  Data,
  End,
  SegmentAddress,
  SegmentStart,
  LinearAddress,
  LinearStart,
}

const BYTES_PER_RECORD = 16;

interface HexRecord {
  readonly type: RecordType;
  readonly address: number;
  readonly data: readonly number[];
}

/** Paper tape and serial captures have NULs around the records. */
function withoutPadding(text: string): string {
  return text.replaceAll('\0', ' ');
}

export function looksLikeHex(text: string): boolean {
  return /^(\s*(;|#|\/\/).*[\r\n])*\s*:[\da-f]{8}/i.test(withoutPadding(text.slice(0, 4096)));
}

/** Reads Intel HEX. `file` is for error messages. */
export function readHex(text: string, file: string): Image {
  const image = new Image();
  let base = 0;
  let lastLine = 1;
  let ended = false;
  for (const [index, raw] of splitLines(withoutPadding(text)).entries()) {
    const content = raw.trim();
    if (content === '' || /^(;|#|\/\/)/.test(content)) continue;
    // Tools put symbol tables after the end record, but more data there would be lost in silence.
    if (ended && !content.startsWith(':')) continue;
    lastLine = index + 1;
    const fail = (reason: string): never => {
      throw new UserError(reason, { file, line: index + 1, column: 1 });
    };
    const { type, address, data } = parseRecord(content, fail);
    // The oldest tools end a file with an empty data record.
    if (type === RecordType.End || (type === RecordType.Data && data.length === 0)) {
      ended = true;
    } else if (type === RecordType.Data) {
      if (ended) fail('Data follows the end record. If two files were joined, remove the first end record.');
      const last = base + address + data.length - 1;
      if (last >= CODE_SIZE) fail(`Data at ${intelHex(last, 4)} lies past the 64 KB of code memory.`);
      // Where records overlap the later one wins, as in a device programmer.
      image.write(base + address, data);
    } else if (type === RecordType.SegmentAddress || type === RecordType.LinearAddress) {
      if (data.length !== 2) fail('An address record must hold two bytes.');
      base = (data[0] * 256 + data[1]) * (type === RecordType.SegmentAddress ? 16 : 0x10000);
    }
  }
  const position = { file, line: lastLine, column: 1 };
  if (!image.used.includes(1)) throw new UserError('The file holds no code.', position);
  if (!ended) throw new UserError('The end record (:00000001FF) is missing, so the file may be cut short.', position);
  return image;
}

function parseRecord(line: string, fail: (reason: string) => never): HexRecord {
  // Some early tools leave the checksum off the end record.
  if (line === ':00000001') return { type: RecordType.End, address: 0, data: [] };
  if (!line.startsWith(':')) fail('An Intel HEX record starts with a colon.');
  const stray = /[^\da-f]/iu.exec(line.slice(1));
  if (stray) fail(`${JSON.stringify(stray[0])} is not a hex digit.`);
  const bytes = (line.slice(1).match(/../g) ?? []).map((pair) => parseInt(pair, 16));
  const digits = 2 * ((bytes.at(0) ?? 0) + 5);
  if (line.length - 1 !== digits) {
    fail(
      `The record is ${line.length - 1 < digits ? 'cut short' : 'too long'}: it has ${line.length - 1} digits and should have ${digits}.`,
    );
  }
  const expected = checksum(bytes.slice(0, -1));
  const found = bytes[bytes.length - 1];
  if (found !== expected) fail(`The checksum is ${hex(found, 2)}, but the record's bytes give ${hex(expected, 2)}.`);
  if (!(bytes[3] in RecordType)) fail(`Intel HEX has no record type ${hex(bytes[3], 2)}.`);
  return { type: bytes[3], address: bytes[1] * 256 + bytes[2], data: bytes.slice(4, -1) };
}

function checksum(bytes: readonly number[]): number {
  return -bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
}

export function writeHex(image: Image): string {
  const record = (type: RecordType, address: number, data: Uint8Array): string => {
    const bytes = [data.length, address >> 8, address & 0xff, type, ...data];
    return `:${[...bytes, checksum(bytes)].map((byte) => hex(byte, 2)).join('')}\n`;
  };
  let text = '';
  for (const { address, bytes } of image.blocks()) {
    for (let offset = 0; offset < bytes.length; offset += BYTES_PER_RECORD) {
      text += record(RecordType.Data, address + offset, bytes.subarray(offset, offset + BYTES_PER_RECORD));
    }
  }
  return text + record(RecordType.End, 0, new Uint8Array());
}
