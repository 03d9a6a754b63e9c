import { decode } from '../../isa/decode';
import { UserError } from '../../text/errors';
import { cHex } from '../../text/numbers';
import type { Image } from '../image';
import { lineRanges } from '../line-ranges';
import { byAddress, covers } from '../program';
import type { CodeRange, FunctionRecord, LineRecord, Program, ProgramSymbol } from '../program';
import { readCdbRecords } from './cdb-records';
import type { CdbModule, CdbRecords, CdbSymbol, CLine } from './cdb-records';
import { readListing } from './listing';
import type { Listing } from './listing';

/** The other files of an SDCC build, each of which may be gone. */
export interface BuildFiles {
  /** The `.asm` that SDCC wrote for a C module, by the file's name without its extension. */
  listing(name: string): string | undefined;
}

interface Linked extends CodeRange {
  readonly symbol: CdbSymbol;
  readonly module: CdbModule;
}

/** Joins SDCC's debug information to the code. Sources keep the names that the build gave them. */
export function readCdb(text: string, file: string, image: Image, build: BuildFiles): Program {
  const records = readCdbRecords(text, file);
  if (records.addresses.size + records.assembly.size === 0) {
    throw new UserError('The file has no addresses, so it may be cut short. Build it again.', { file });
  }
  const linked = linkFunctions(records, image, file);
  const listings = readListings(records, build);
  const functions: FunctionRecord[] = [];
  const lines = assemblyLines(records, image);
  for (const range of linked) {
    const { symbol, module, address, size } = range;
    const ranges = lineRanges(lineStarts(range, records, listings.get(module)), range);
    lines.push(...ranges.map(({ file, line, address, size }) => ({ file, line, address, size })));
    functions.push({ name: symbol.name, address, size, module: module.name });
  }
  const symbols = functions.map(({ name, address }): ProgramSymbol => ({ name, space: 'code', value: address }));
  return { image, symbols, lines: lines.sort(byAddress), functions };
}

function linkFunctions({ modules, addresses }: CdbRecords, image: Image, file: string): Linked[] {
  const found = modules.flatMap((module) =>
    module.functions.flatMap((symbol) => {
      const [address, last] = [addresses.get(symbol.key), addresses.get(`X${symbol.key}`)];
      if (address === undefined) return [];
      if (last === undefined || last < address || !image.used[address]) {
        const fault = image.used[address] ? 'has no end' : `is at ${cHex(address, 4)}, where the program has no code`;
        throw new UserError(`"${symbol.name}" ${fault}: the file is damaged or from another build.`, { file });
      }
      return [{ symbol, module, address, size: last + 1 - address }];
    }),
  );
  // The last byte is the RET, which a naked function does not have.
  return found.sort(byAddress).map((range, index) => {
    const room = (found.at(index + 1)?.address ?? Infinity) - range.address;
    return { ...range, size: Math.min(range.size, room) };
  });
}

/** The module that SDCC made an assembly file from, if it did. */
function moduleOf({ modules }: CdbRecords, assemblyFile: string): CdbModule | undefined {
  const letters = (name: string): string => name.replace(/[^a-z\d]/gi, '');
  return (
    modules.find(({ name }) => name === assemblyFile) ??
    modules.find(({ name }) => letters(name) === letters(assemblyFile))
  );
}

function readListings(records: CdbRecords, build: BuildFiles): Map<CdbModule, Listing | undefined> {
  const listings = new Map<CdbModule, Listing | undefined>();
  for (const [name, addresses] of records.assembly) {
    const module = moduleOf(records, name);
    const text = module && build.listing(name);
    if (module && text) listings.set(module, readListing(text, addresses));
  }
  return listings;
}

/** A function's lines, with one at its very start. */
function lineStarts(range: CodeRange, records: CdbRecords, listing?: Listing): CLine[] {
  const within = (lines: readonly CLine[]): CLine[] => lines.filter(({ address }) => covers(range, address));
  const listed = within(listing?.lines ?? []);
  // The linker sorts lines at one address as text, which would put 10 before 9.
  const starts = listed.length > 0 ? listed : within(records.lines).sort((a, b) => byAddress(a, b) || a.line - b.line);
  return starts.length > 0 ? [{ ...starts[0], address: range.address }, ...starts] : [];
}

/** The lines of modules that were written in assembly. */
function assemblyLines(records: CdbRecords, image: Image): LineRecord[] {
  return [...records.assembly]
    .filter(([name]) => !moduleOf(records, name))
    .flatMap(([name, addresses]) =>
      [...addresses]
        .filter(([, address]) => image.used[address])
        .map(([line, address]) => {
          const size = decode(image.bytes, address, { oki: true })?.form.size ?? 1;
          return { file: `${name}.asm`, line, address, size };
        }),
    );
}
