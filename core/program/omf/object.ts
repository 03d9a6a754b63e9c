import { UserError } from '../../text/errors';
import { cHex } from '../../text/numbers';
import type { CType } from '../c-types';
import { CODE_SIZE, Image } from '../image';
import { recordsOf, RecordType } from './records';
import type { OmfRecord } from './records';
import { readTypeIndex, TypeTable } from './types';

export enum Usage {
  Code,
  Xdata,
  Data,
  Idata,
  Bit,
  Number,
}

export interface OmfSymbol {
  readonly name: string;
  /** Keil has further values, for the stacks of reentrant functions. */
  readonly usage: Usage;
  readonly value: number;
  readonly isPublic: boolean;
  /** Only Keil's C compiler gives types. */
  readonly type?: CType;
  /** A generic pointer with its bytes the other way round. */
  readonly reversed: boolean;
}

/** A module, or a procedure with all its blocks. */
export interface OmfScope {
  readonly name: string;
  readonly symbols: OmfSymbol[];
  readonly lines: { address: number; line: number; file?: string }[];
}

export interface OmfModule extends OmfScope {
  readonly procedures: OmfScope[];
  /** The last source that it has named. */
  file?: string;
}

/** A linked object as its records have it. */
export interface OmfObject {
  readonly image: Image;
  /** Nothing for LX51's OMF2, whose debug records are not public. */
  readonly modules?: readonly OmfModule[];
}

enum ScopeMark {
  Module,
  Block,
  Procedure,
  ModuleEnd,
  BlockEnd,
  ProcedureEnd,
}

enum ItemKind {
  Locals,
  Publics,
  Segments,
  Lines,
}

const LINKER_ID = 0xff;
const NOT_LINKED =
  'This object is not linked yet. Use the file that the linker makes, which has no extension, or the HEX.';
const BANKED = 'The program uses code banking, which is not supported.';

/** Reads an OMF-51 or OMF2 file. `file` is for error messages. */
export function readObject(bytes: Uint8Array, file: string): OmfObject {
  const records = recordsOf(bytes, file);
  let header = records.next();
  while (!header.done && header.value.type === RecordType.Dependencies) header = records.next();
  if (header.done) throw cutShort(bytes, file);
  const { type } = header.value;
  if (type === RecordType.LibraryHeader) throw new UserError('This is a library, not a linked program.', { file });
  if (type === RecordType.BankHeader) throw new UserError(BANKED, { file });
  if (type !== RecordType.ModuleHeader && type !== RecordType.Omf2Header) {
    header.value.fail('should be a module header: the file is damaged.');
  }
  const object =
    type === RecordType.Omf2Header ? readOmf2(records) : new ClassicReader(file).read(header.value, records);
  if (!object) throw cutShort(bytes, file);
  if (!object.image.used.includes(1)) throw new UserError('The object holds no code.', { file });
  return object;
}

function cutShort({ length }: Uint8Array, file: string): UserError {
  return new UserError(`The file stops at offset ${cHex(length, 4)}, before its end record: it is cut short.`, {
    file,
  });
}

function load(image: Image, address: number, record: OmfRecord): void {
  const bytes = record.bytes();
  if (address + bytes.length > CODE_SIZE) record.fail('has code past the 64 KB of code memory.');
  image.write(address, bytes);
}

function readOmf2(records: Iterable<OmfRecord>): OmfObject {
  const image = new Image();
  for (const record of records) {
    if (record.type !== RecordType.Omf2Content) continue;
    record.bytes(6);
    const address = record.word();
    record.bytes(2);
    load(image, address, record);
  }
  return { image };
}

class ClassicReader {
  private readonly image = new Image();
  private readonly modules: OmfModule[] = [];
  private procedure?: OmfScope;
  private types = new TypeTable();

  constructor(private readonly file: string) {}

  /** Gives nothing if the end record is missing. */
  read(header: OmfRecord, records: Iterable<OmfRecord>): OmfObject | undefined {
    header.name();
    const byLinker = header.byte() === LINKER_ID;
    for (const record of records) {
      if (record.type === RecordType.ModuleEnd) return { image: this.image, modules: this.modules };
      // An assembler's own output will do, if all of it is absolute.
      if (!byLinker && (record.type === RecordType.Fixup || record.type === RecordType.KeilFixup)) {
        throw new UserError(NOT_LINKED, { file: this.file });
      }
      this.add(record);
    }
    return undefined;
  }

  private add(record: OmfRecord): void {
    switch (record.type) {
      case RecordType.Content:
        if (record.byte() !== 0) throw new UserError(NOT_LINKED, { file: this.file });
        return load(this.image, record.word(), record);
      case RecordType.Scope:
        return this.enterOrLeave(record.byte(), record.name(), record);
      case RecordType.SourceName:
        record.bytes(3);
        this.moduleFor(record).file = record.name();
        return;
      case RecordType.Types:
        this.types = new TypeTable(record);
        return;
      case RecordType.IntelItems:
      case RecordType.KeilItems:
        return this.addItems(record);
    }
  }

  private moduleFor(record: OmfRecord): OmfModule {
    return this.modules.at(-1) ?? record.fail('comes before any module: the file is damaged.');
  }

  private enterOrLeave(mark: ScopeMark, name: string, record: OmfRecord): void {
    if (mark === ScopeMark.Block || mark === ScopeMark.BlockEnd) return;
    this.procedure = mark === ScopeMark.Procedure ? { name, symbols: [], lines: [] } : undefined;
    if (this.procedure) this.moduleFor(record).procedures.push(this.procedure);
    if (mark === ScopeMark.Module) this.modules.push({ name, symbols: [], lines: [], procedures: [] });
  }

  private addItems(record: OmfRecord): void {
    const module = this.moduleFor(record);
    const scope = this.procedure ?? module;
    const kind: ItemKind = record.byte();
    while (record.hasMore && kind !== ItemKind.Segments) {
      // The segment, which is 0 once linked.
      record.byte();
      if (kind === ItemKind.Lines) scope.lines.push({ address: record.word(), line: record.word(), file: module.file });
      else scope.symbols.push(this.readSymbol(record, kind === ItemKind.Publics));
    }
  }

  private readSymbol(record: OmfRecord, isPublic: boolean): OmfSymbol {
    const isKeil = record.type === RecordType.KeilItems;
    // Intel keeps flags in the upper bits of the usage, and leaves the byte for the type unused.
    const usage = record.byte() & (isKeil ? 0xff : 0x07);
    const value = record.word();
    if (!isKeil) record.byte();
    const index = isKeil ? readTypeIndex(record) : 0;
    return {
      name: record.name(),
      usage,
      value,
      isPublic,
      type: this.types.typeAt(index),
      reversed: this.types.isReversed(index),
    };
  }
}
