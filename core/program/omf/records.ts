import { decodeText } from '../../text/decode';
import { UserError } from '../../text/errors';
import { cHex, intelHex } from '../../text/numbers';

export enum RecordType {
  ModuleHeader = 0x02,
  ModuleEnd = 0x04,
  Content = 0x06,
  /** Only an object that is yet to be linked has these two. */
  Fixup = 0x08,
  KeilFixup = 0x09,
  Scope = 0x10,
  IntelItems = 0x12,
  Types = 0x20,
  KeilItems = 0x22,
  SourceName = 0x24,
  LibraryHeader = 0x2c,
  BankHeader = 0x2e,
  Dependencies = 0x70,
  Omf2Content = 0x94,
  Omf2Header = 0xc4,
}

const FIRST_RECORDS = [
  RecordType.Dependencies,
  RecordType.ModuleHeader,
  RecordType.LibraryHeader,
  RecordType.BankHeader,
  RecordType.Omf2Header,
];
/** The type, and the length of the rest. */
const HEAD_SIZE = 3;

/** One record, read field by field. */
export class OmfRecord {
  private position = 0;

  constructor(
    readonly type: RecordType,
    private readonly payload: Uint8Array,
    private readonly file: string,
    private readonly offset: number,
  ) {}

  get hasMore(): boolean {
    return this.position < this.payload.length;
  }

  fail(fault: string): never {
    const record = `The record of type ${intelHex(this.type, 2)} at offset ${cHex(this.offset, 4)}`;
    throw new UserError(`${record} ${fault}`, { file: this.file });
  }

  /** All that is left, unless a count is given. */
  bytes(count = this.payload.length - this.position): Uint8Array {
    if (this.position + count > this.payload.length) this.fail('ends in the middle of a field: the file is damaged.');
    return this.payload.subarray(this.position, (this.position += count));
  }

  byte(): number {
    return this.bytes(1)[0];
  }

  word(): number {
    return this.byte() + 256 * this.byte();
  }

  /** A file's name is in the code page of the system that built it. */
  name(): string {
    return decodeText(this.bytes(this.byte())).text;
  }
}

function endOfRecord(bytes: Uint8Array, offset: number): number {
  return offset + HEAD_SIZE + (bytes[offset + 1] ?? 0) + 256 * (bytes[offset + 2] ?? 0);
}

function sumsToZero(bytes: Uint8Array): boolean {
  return bytes.reduce((sum, byte) => sum + byte, 0) % 256 === 0;
}

/**
 * Whether a file starts as an object does, if only a damaged one. A raw binary often starts with 02h too,
 * as an LJMP, but not with a name whose length fits the record's.
 */
export function looksLikeOmf(bytes: Uint8Array): boolean {
  const end = endOfRecord(bytes, 0);
  const payload = bytes.subarray(HEAD_SIZE, end);
  const isText = (text: Uint8Array): boolean => text.length > 0 && text.every((byte) => byte >= 0x20);
  if (bytes[0] === RecordType.ModuleHeader) {
    return end === HEAD_SIZE + payload[0] + 4 && isText(payload.subarray(1, 1 + payload[0]));
  }
  // Keil's first record starts with the command that made a module.
  if (bytes[0] === RecordType.Dependencies && payload[0] === 0xff) return isText(payload.subarray(2, 6));
  return (
    FIRST_RECORDS.includes(bytes[0]) && payload.length > 1 && end <= bytes.length && sumsToZero(bytes.subarray(0, end))
  );
}

/** The records of an OMF-51 or OMF2 file, each checked as it is reached. `file` is for error messages. */
export function* recordsOf(bytes: Uint8Array, file: string): Generator<OmfRecord> {
  for (let offset = 0, end; offset < bytes.length; offset = end) {
    end = endOfRecord(bytes, offset);
    const record = new OmfRecord(bytes[offset], bytes.subarray(offset + HEAD_SIZE, end - 1), file, offset);
    if (end > bytes.length) record.fail('runs past the end of the file, which is cut short or damaged.');
    if (!sumsToZero(bytes.subarray(offset, end))) record.fail('has a wrong checksum: the file is damaged.');
    yield record;
  }
}
