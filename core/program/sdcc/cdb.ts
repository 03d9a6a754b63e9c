import { UserError } from '../../text/errors';
import { cHex } from '../../text/numbers';
import type { Image } from '../image';
import { instructionAt } from '../instructions';
import { lineRanges } from '../line-ranges';
import { byAddress, OtherBuildError } from '../program';
import type { CodeRange, FunctionRecord, LineRecord, Program } from '../program';
import { symbolsOf } from '../symbols';
import { readCdbRecords } from './cdb-records';
import type { CdbModule, CdbRecords, CdbSymbol } from './cdb-records';
import { CdbVariables } from './cdb-variables';
import { lineStarts } from './line-starts';
import { readListing } from './listing';
import type { Listing } from './listing';
import { readMap } from './map';

/** The other files of an SDCC build. Any of them may be gone. */
export interface BuildFiles {
  readonly map?: string;
  /** The text of a module's `.rst` or `.lst`, by the file's name. */
  listing(name: string): string | undefined;
}

interface Linked extends CodeRange {
  readonly symbol: CdbSymbol;
  readonly module: CdbModule;
}

/** Among the fields of an `F:` record. */
const BANK_FIELD = 4;

/** Joins SDCC's debug information to the code. Sources keep the names that the build gave them. */
export function readCdb(text: string, file: string, image: Image, build: BuildFiles): Program {
  const records = readCdbRecords(text, file);
  checkInstructions(records, image, file);
  const { labels, bitRegisters } = readMap(build.map ?? '');
  const listings = readListings(records, image, build);
  for (const [key, address] of [...listings.values()].flatMap((listing) => [...(listing?.addresses ?? [])])) {
    if (!records.addresses.has(key)) records.addresses.set(key, address);
  }
  const variables = new CdbVariables(records, bitRegisters);
  const lines = assemblyLines(records, image);
  const functions = linkFunctions(records, image, file).map((linked): FunctionRecord => {
    const { symbol, module, address, size } = linked;
    const listing = listings.get(module);
    const starts = lineStarts(linked, image, records, listing);
    lines.push(...lineRanges(starts, linked));
    return {
      name: symbol.name,
      address,
      size,
      body: starts.at(1)?.address,
      module: module.name,
      bank: Number(symbol.details.at(BANK_FIELD)) & 3,
      locals: variables.localsOf(symbol.name, module, listing?.allocations.get(symbol.name)),
    };
  });
  if (lines.length === 0) {
    throw new UserError('The file has no lines: it is damaged or cut short.', { file });
  }
  const globals = variables.globals();
  const symbols = [...symbolsOf(functions, globals), ...labels];
  return { image, symbols, lines: lines.sort(byAddress), functions, c: { compiler: 'sdcc', globals } };
}

/** The file gives the address of each line, and mostly of each instruction, so it fits no code but its own. */
function checkInstructions({ assembly, lines }: CdbRecords, image: Image, file: string): void {
  const instructions = [...assembly.values()].flatMap((addresses) => [...addresses.values()]);
  // The last line of a naked function lies just past its code.
  const starts = new Set(instructions.length > 0 ? instructions : lines.map(({ address }) => address).slice(0, -1));
  for (const address of starts) {
    const { size } = instructionAt(image, address).form;
    const overlaps = (size > 1 && starts.has(address + 1)) || (size > 2 && starts.has(address + 2));
    if (overlaps || !image.used[address]) throw new OtherBuildError(`its code differs at ${cHex(address, 4)}`, file);
  }
}

function linkFunctions({ modules, addresses }: CdbRecords, image: Image, file: string): Linked[] {
  const found = modules.flatMap((module) =>
    [...module.functions.values()].map((symbol) => {
      const [address, last] = [addresses.get(symbol.key), addresses.get(`X${symbol.key}`)];
      if (address === undefined || last === undefined || last < address || last > image.used.length) {
        throw new UserError(`The place of "${symbol.name}" is missing: the file is damaged or cut short.`, { file });
      }
      return { symbol, module, address, size: last + instructionAt(image, last).form.size - address };
    }),
  );
  // A naked function has no RET, so what is marked as its last instruction is the next function's first.
  return found
    .sort((a, b) => byAddress(a, b) || a.size - b.size)
    .map((range, index) => {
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

function readListings(records: CdbRecords, image: Image, build: BuildFiles): Map<CdbModule, Listing | undefined> {
  const listingOf = (module: CdbModule): Listing | undefined => {
    const name = [...records.assembly.keys()].find((file) => moduleOf(records, file) === module) ?? module.name;
    const linked = build.listing(`${name}.rst`);
    if (linked) return readListing(linked, image);
    const placed = records.assembly.get(name);
    return placed && readListing(build.listing(`${name}.lst`) ?? '', image, placed);
  };
  return new Map(records.modules.map((module) => [module, listingOf(module)]));
}

/** The lines of modules that were written in assembly. */
function assemblyLines(records: CdbRecords, image: Image): LineRecord[] {
  return [...records.assembly]
    .filter(([name]) => !moduleOf(records, name))
    .flatMap(([name, addresses]) =>
      [...addresses].map(([line, address]) => ({
        file: `${name}.asm`,
        line,
        address,
        size: instructionAt(image, address).form.size,
      })),
    );
}
