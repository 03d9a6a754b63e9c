import { statSync } from 'node:fs';
import type { Image } from '../core/program/image';
import { readObject } from '../core/program/omf/object';
import type { OmfObject } from '../core/program/omf/object';
import { programOf } from '../core/program/omf/program';
import { looksLikeOmf } from '../core/program/omf/records';
import { bareProgram, OtherBuildError } from '../core/program/program';
import type { Program } from '../core/program/program';
import { readCdb } from '../core/program/sdcc/cdb';
import { readMap } from '../core/program/sdcc/map';
import { withSources } from '../core/program/sources';
import { decodeText } from '../core/text/decode';
import { cHex } from '../core/text/numbers';
import { folderOf, nameOf, pathKey, resolve } from '../core/text/paths';
import { diskFiles, readFile } from './files';
import { SourceFinder } from './find-sources';
import type { Options } from './options';

/** A program, and what the user should know about its files. */
export interface Described {
  readonly program: Program;
  /** What is amiss, whatever the program is loaded for. */
  readonly warnings?: readonly string[];
  /** What matters only for debugging. */
  readonly hints?: readonly string[];
}

/** Keil's linked object has no extension. */
const OBJECT_EXTENSIONS = ['', '.omf', '.abs', '.aof'];
/** FAT and zip files keep times no finer, and a checkout writes its files one by one. */
const SAME_TIME_MS = 2000;
const HOW_TO_GET_LINES =
  'For source lines, add --debug when SDCC compiles and links, or tick "Debug Information" in Keil and keep its ' +
  'object beside the HEX; "debugInfo" names a file elsewhere. For assembly, the source can be the "program".';
const OMF2 =
  'is an LX51 (OMF2) object: its code runs, but source lines and symbols are not available. ' +
  'For those, link with BL51: in Keil, untick "Use Extended Linker (LX51)".';
const NOT_FOUND = 'Code is stepped over where its source is not found. Use "sourceMap" to say where these are';
const MISPLACED = 'Functions are stepped over if they are not at the lines that the build gives. Build again for these';
const UNTYPED = 'SDCC records the types of all locals only with --nooverlay. Some are shown as bytes in';

/** The file of the same name with another extension. */
export function beside(file: string, extension: string): string | undefined {
  const wanted = pathKey(nameOf(file).replace(/\.[^.]*$/, '') + extension);
  const name = diskFiles.list(folderOf(file)).find((name) => pathKey(name) === wanted);
  return name && resolve(folderOf(file), name);
}

function textOf(file?: string): string | undefined {
  return file && diskFiles.readText(file)?.text;
}

function objectBeside(file: string): string | undefined {
  return OBJECT_EXTENSIONS.map((extension) => beside(file, extension)).find(
    (object) => object && looksLikeOmf(diskFiles.readBytes(object) ?? new Uint8Array()),
  );
}

/** Finds and reads the debug information for the code of `file`, which may itself be an object. */
export function describe(image: Image, file: string, options: Options, isObject = false): Described {
  const source = options.debugInfo ?? beside(file, '.cdb') ?? (isObject ? file : objectBeside(file));
  if (!source) return withoutLines(image, file);
  try {
    return readDebugInfo(image, source, options);
  } catch (error) {
    // A build without --debug leaves the file of an earlier one behind.
    if (!(error instanceof OtherBuildError) || options.debugInfo) throw error;
    return { ...withoutLines(image, file), warnings: [`${error.message} It is not used.`] };
  }
}

/** SDCC's map is there even without --debug, and names the functions. */
function withoutLines(image: Image, file: string): Described {
  const labels = readMap(textOf(beside(file, '.map')) ?? '').labels.filter(({ value }) => image.used[value]);
  const cNames = labels.flatMap((label) =>
    /^_[a-z]/i.test(label.name) ? { ...label, name: label.name.slice(1) } : [],
  );
  return { program: { ...bareProgram(image), symbols: [...cNames, ...labels] }, hints: [noLines(file)] };
}

function noLines(file: string): string {
  return `${nameOf(file)} has no debug information, so it is shown as disassembly. ${HOW_TO_GET_LINES}`;
}

function readDebugInfo(image: Image, file: string, options: Options): Described {
  const bytes = readFile(file);
  const finder = new SourceFinder(resolve(process.cwd(), folderOf(file)), options, diskFiles);
  if (!looksLikeOmf(bytes)) {
    const map = textOf(beside(file, '.map'));
    const listing = (name: string): string | undefined => textOf(finder.find(name));
    return findSources(readCdb(decodeText(bytes).text, file, image, { map, listing }), file, finder);
  }
  const object = readObject(bytes, file);
  if (!object.modules) return { program: bareProgram(image), warnings: [`${nameOf(file)} ${OMF2}`] };
  checkSameCode(object, image, file);
  const program = { ...programOf(object), image };
  return program.lines.length > 0 ? findSources(program, file, finder) : { program, hints: [noLines(file)] };
}

function checkSameCode(object: OmfObject, { bytes, used }: Image, file: string): void {
  const at = bytes.findIndex(
    (byte, address) => used[address] === 1 && object.image.used[address] === 1 && byte !== object.image.bytes[address],
  );
  if (at >= 0) throw new OtherBuildError(`its code differs at ${cHex(at, 4)}`, file);
}

function findSources(recorded: Program, file: string, finder: SourceFinder): Described {
  const { program, missing, misplaced } = withSources(recorded, {
    find: (name, near) => finder.find(name, near),
    read: (path) => textOf(path) ?? '',
  });
  const built = statSync(file).mtimeMs;
  const isNewer = (source: string): boolean =>
    (statSync(source, { throwIfNoEntry: false })?.mtimeMs ?? 0) > built + SAME_TIME_MS;
  const warnings = [...new Set(program.lines.map(({ file }) => file))]
    .filter(isNewer)
    .map((source) => `${source} is newer than the build, so its lines may not match the code. Build it again.`);
  const hints = [
    ...listed(NOT_FOUND, missing),
    ...listed(MISPLACED, misplaced),
    ...listed(UNTYPED, program.c?.compiler === 'sdcc' ? withUntypedLocals(program) : []),
  ];
  return { program, warnings, hints };
}

function withUntypedLocals({ functions = [] }: Program): string[] {
  return functions
    .filter(({ locals = [] }) =>
      locals.some(({ type, storage }) => type.kind === 'unknown' && storage.kind !== 'nowhere'),
    )
    .map(({ name }) => name);
}

function listed(text: string, names: readonly string[]): string[] {
  return names.length > 0 ? [`${text}: ${names.join(', ')}.`] : [];
}
