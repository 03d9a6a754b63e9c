import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { errorsOf, formatDiagnostic } from '../core/assembler/result';
import type { Diagnostic } from '../core/assembler/result';
import { readMap } from '../core/program/sdcc/map';
import { messageOf, UserError } from '../core/text/errors';
import { folderOf, nameOf, resolve } from '../core/text/paths';
import { diskFiles, readFile, withFile, writeFile } from './files';
import type { Options } from './options';
import { ASSEMBLY_FILE, modulesOf } from './resolve-options';
import { errorIn, readMessages } from './sdcc-messages';

const EXE = process.platform === 'win32' ? '.exe' : '';
const OBJECT_FILE = /\.(rel|lib)$/i;
/** A function in a header has the same line labels in each module. The linker objects, yet links. */
const HARMLESS = /^.*Multiple definition of C\$.*$/gm;
/** With --debug, SDCC puts a file's name into labels as it is. */
const BREAKS_LABELS = /[()[\]{}&'+,;=!@#%^~`]/;
const RECORDS_FOLDER = '.no-overlay';
const NO_MAIN =
  'There is no "main". In probe51.json, make the file that has it the "program", and list the others in "sources".';
const MISSING =
  'SDCC, the C compiler, is not installed or not on the PATH. Get it from https://sdcc.sourceforge.net ' +
  '(Debian and Ubuntu: apt install sdcc; macOS: brew install sdcc), then restart the editor.';

export interface Build {
  /** Nothing if the build failed. */
  readonly hex?: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** Only absolute folders count, so that a project cannot bring an `sdcc` of its own. */
function findSdcc(): string {
  const { PATH = '', ProgramFiles } = process.env;
  const folders = [...PATH.split(delimiter), ProgramFiles ? join(ProgramFiles, 'SDCC', 'bin') : ''];
  const found = folders
    .map((folder) => join(folder, `sdcc${EXE}`))
    .find((path) => isAbsolute(path) && existsSync(path));
  if (!found) throw new UserError(MISSING);
  return found;
}

/** Runs one of SDCC's tools on `modules`, with no shell in between. */
function run(tool: string, args: readonly string[], modules: readonly string[]): Promise<Diagnostic[]> {
  return new Promise<Diagnostic[]>((done) => {
    execFile(tool, args, { windowsHide: true, maxBuffer: 1 << 24 }, (error, stdout, stderr) => {
      const printed = `${stderr}\n${stdout}`.trim();
      const output = printed.replace(HARMLESS, '').trim();
      const failed = error !== null && (printed === '' || output !== '');
      done(readMessages(output || (error?.message ?? ''), failed, modules));
    });
    // Some failures to start, such as too long a command line, are thrown and not called back.
  }).catch((error: unknown) => [errorIn(modules[0], `SDCC could not be started: ${messageOf(error)}`)]);
}

/** The linker cuts a name short at its first dot. */
function stemOf(file: string): string {
  return nameOf(file)
    .replace(/\.[^.]*$/, '')
    .replaceAll('.', '_');
}

/** An empty folder that is ours alone, and that git ignores. */
function makeBuildFolder(program: string): string {
  const root = resolve(folderOf(program), 'build/probe51');
  const folder = resolve(root, nameOf(program).replace(/[^\w-]/g, '_'));
  withFile('write', folder, () => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(resolve(folder, RECORDS_FOLDER), { recursive: true });
  });
  writeFile(resolve(root, '.gitignore'), '*\n');
  return folder;
}

function flagsOf({ chip, includePaths, defines, sdccFlags }: Options): string[] {
  return [
    '-mmcs51',
    '--debug',
    ...['--iram-size', String(chip.ramSize)],
    ...includePaths.map((folder) => `-I${resolve(process.cwd(), folder)}`),
    ...Object.entries(defines).map(([name, value]) => `-D${name}=${value}`),
    ...sdccFlags,
  ];
}

/**
 * SDCC writes no records of the locals that it overlays. A second run without overlays has them all and
 * makes the same instructions, so its records take the place of the first run's, and the code stays as it was.
 */
async function compile(sdcc: string, flags: readonly string[], module: string, object: string): Promise<Diagnostic[]> {
  const [sign] = BREAKS_LABELS.exec(nameOf(module)) ?? [];
  if (sign) return [errorIn(module, `SDCC cannot debug a file with "${sign}" in its name. Rename it.`)];
  const source = module.endsWith('.c') ? [module] : ['-x', 'c', module];
  const own = (extension: string): string => object.replace(/\.rel$/, extension);
  const second = (extension: string): string =>
    resolve(folderOf(object), `${RECORDS_FOLDER}/${nameOf(own(extension))}`);
  const [diagnostics] = await Promise.all([
    run(sdcc, [...flags, '-c', ...source, '-o', object], [module]),
    run(sdcc, [...flags, '--nooverlay', '-S', ...source, '-o', second('.asm')], [module]),
  ]);
  if (existsSync(second('.adb'))) writeFile(own('.adb'), readFile(second('.adb')));
  return diagnostics;
}

function hasMain(hex: string): boolean {
  const map = diskFiles.readText(hex.replace(/\.ihx$/, '.map'))?.text ?? '';
  return readMap(map).labels.some(({ name }) => name === '_main');
}

/** Compiles and links the program and its further modules, with debug information. */
export async function buildWithSdcc(options: Options): Promise<Build> {
  const sdcc = findSdcc();
  const modules = modulesOf(options).map((module) => resolve(process.cwd(), module));
  const folder = makeBuildFolder(modules[0]);
  const flags = flagsOf(options);
  const objects: string[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const module of modules) {
    const object = OBJECT_FILE.test(module) ? module : resolve(folder, `${stemOf(module)}.rel`);
    if (objects.includes(object)) {
      throw new UserError('SDCC cannot tell two modules of one name apart. Rename this one.', { file: module });
    }
    objects.push(object);
    if (ASSEMBLY_FILE.test(module)) {
      const assembler = join(dirname(sdcc), `sdas8051${EXE}`);
      diagnostics.push(...(await run(assembler, ['-plosgffwy', `-I${folderOf(module)}`, object, module], [module])));
    } else if (object !== module) {
      diagnostics.push(...(await compile(sdcc, flags, module, object)));
    }
  }
  const hex = resolve(folder, `${stemOf(modules[0])}.ihx`);
  const failed = (): boolean => errorsOf({ diagnostics }).length > 0;
  if (!failed()) diagnostics.push(...(await run(sdcc, [...flags, ...objects, '-o', hex], modules)));
  // Without `main`, SDCC links no startup code and says nothing.
  if (!failed() && !hasMain(hex)) diagnostics.push(errorIn(modules[0], NO_MAIN));
  // Each module repeats what is wrong with a header or a flag.
  const distinct = new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic]));
  return { hex: failed() ? undefined : hex, diagnostics: [...distinct.values()] };
}
