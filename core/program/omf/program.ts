import { Psw, Sfr } from '../../chips/sfr';
import { branchTarget, fallsThrough } from '../../isa/flow';
import { inMemory } from '../c-variables';
import type { Cell, CVariable, Storage } from '../c-variables';
import type { Image } from '../image';
import { instructionAt, instructionsIn } from '../instructions';
import { lineRanges } from '../line-ranges';
import type { LineStart } from '../line-ranges';
import { atOrBelow, byAddress } from '../program';
import type { FunctionRecord, LineRecord, Program, ProgramSymbol } from '../program';
import { symbolsOf } from '../symbols';
import { Usage } from './object';
import type { OmfModule, OmfObject, OmfScope, OmfSymbol } from './object';

const REENTRANT: Storage = { kind: 'nowhere', reason: "on Keil's reentrant stack" };
/** A symbol that Keil's compiler puts in every module, for emulators. */
const DUMMY = '_ICE_DUMMY_';
/** The code that Keil's optimiser shares between functions. */
const SHARED_CODE = /^L\?\d+$/;

/** What a linked object says of its code. Sources keep the names that the build gave them. */
export function programOf({ image, modules = [] }: OmfObject): Program {
  const code = new CodeMap(image, modules);
  const lines: LineRecord[] = [];
  const functions: FunctionRecord[] = [];
  const globals: CVariable[] = [];
  const labels: ProgramSymbol[] = [];
  for (const module of modules) {
    for (const start of code.startsOf(module, module, '.asm')) {
      lines.push({ ...start, size: code.endOfRun(start.address) - start.address });
    }
    for (const procedure of module.procedures.filter(({ name }) => !SHARED_CODE.test(name))) {
      const starts = code.startsOf(procedure, module, '.c');
      if (starts.length === 0) continue;
      const fn = functionOf(procedure, module, starts, code);
      functions.push(fn);
      lines.push(...lineRanges(starts, fn));
    }
    for (const symbol of module.symbols.filter(({ name }) => name !== DUMMY)) {
      const variable = variableOf(symbol);
      if (variable) globals.push({ ...variable, module: symbol.isPublic ? undefined : module.name });
      else labels.push(...plainSymbol(symbol));
    }
  }
  // Each module has its own record of an SFR.
  const distinct = [...new Map(globals.map((global) => [`${global.module} ${global.name}`, global])).values()];
  const isC = modules.some(({ symbols }) => symbols.some(({ type }) => type));
  return {
    image,
    symbols: [...symbolsOf(functions, distinct), ...labels],
    // A line without code has the address of the next.
    lines: lines.sort(byAddress).filter(({ address }, index) => address !== lines.at(index + 1)?.address),
    functions: functions.sort(byAddress),
    c: isC ? { compiler: 'keil', globals: distinct } : undefined,
  };
}

/** An object tells where lines start, but neither their sizes nor those of functions. */
class CodeMap {
  /** The end of memory, and where each line and label starts, from the top down. */
  private readonly marks: number[];

  constructor(
    readonly image: Image,
    modules: readonly OmfModule[],
  ) {
    const scopes = modules.flatMap((module) => [module, ...module.procedures]);
    const labels = modules.flatMap(({ symbols }) =>
      symbols.filter(({ usage, isPublic }) => isPublic && usage === Usage.Code),
    );
    const marks = [
      ...scopes.flatMap(({ lines }) => lines.map(({ address }) => address)),
      ...labels.map(({ value }) => value),
    ];
    this.marks = [...new Set([...marks, image.used.length])].sort((a, b) => b - a);
  }

  /** Intel's records name no source, so the module's name has to do. */
  startsOf({ lines }: OmfScope, module: OmfModule, extension: string): LineStart[] {
    return lines
      .filter(({ address, line }) => line > 0 && this.image.used[address])
      .map(({ address, line, file = module.name + extension }) => ({ file, line, address }))
      .sort(byAddress);
  }

  /** The end of the instructions from `start`: the next mark, or a jump that nothing leads past. */
  endOfRun(start: number): number {
    const limit = atOrBelow(this.marks, -start - 1, (mark) => -mark) ?? start;
    let address = start;
    for (let reach = start; address <= reach && address < limit && this.image.used[address];) {
      const instruction = instructionAt(this.image, address);
      const target = branchTarget(instruction);
      address += instruction.form.size;
      if (fallsThrough(instruction)) reach = Math.max(reach, address);
      if (target !== undefined && target < limit) reach = Math.max(reach, target);
    }
    return Math.min(address, limit);
  }
}

function functionOf(procedure: OmfScope, module: OmfModule, starts: LineStart[], code: CodeMap): FunctionRecord {
  const [{ address, line }] = starts;
  const body = starts.find((start) => start.line !== line)?.address ?? address;
  const bank = bankOf(code.image, address, body);
  const symbol = module.symbols.find(({ name }) => name.toUpperCase() === procedure.name.toUpperCase());
  const name = symbol?.name ?? procedure.name;
  return {
    // Keil puts `_` before the name of a function with parameters in registers, and `_?` if it is reentrant.
    name: symbol?.type && (procedure.symbols.length > 0 || name.startsWith('_?')) ? name.replace(/^_\??/, '') : name,
    address,
    size: code.endOfRun(starts[starts.length - 1].address) - address,
    body,
    module: module.name,
    bank,
    locals: procedure.symbols.flatMap((local) => variableOf(local, bank) ?? []),
  };
}

/** A function with `using` selects its bank in its prologue. */
function bankOf(image: Image, entry: number, body: number): number {
  for (const { form, operands } of instructionsIn(image, { address: entry, size: body - entry })) {
    if (form.name === 'MOV direct,#data' && operands[0].value === Sfr.PSW) return (operands[1].value & Psw.BANK) >> 3;
  }
  return 0;
}

function spaceOf({ usage, value }: OmfSymbol): ProgramSymbol['space'] | undefined {
  if (usage === Usage.Data && value >= 0x80) return 'sfr';
  return (['code', 'xram', 'iram', 'iram', 'bit', 'number'] as const).at(usage);
}

function plainSymbol(symbol: OmfSymbol): ProgramSymbol[] {
  const space = spaceOf(symbol);
  return space ? [{ name: symbol.name, space, value: symbol.value }] : [];
}

/** Nothing for a label, a function or a constant. `bank` is given for a local, which may be in registers. */
function variableOf(symbol: OmfSymbol, bank?: number): CVariable | undefined {
  const { name, type, value, reversed } = symbol;
  const space = spaceOf(symbol);
  if (!type || type.kind === 'function' || type.kind === 'void' || space === 'number' || space === 'register')
    return undefined;
  if (!space) return { name, type, storage: REENTRANT };
  const inRegisters = space === 'iram' && value >> 3 === bank && (value & 7) + type.size <= 8;
  // An sfr16 has its low byte first, unlike all else.
  const lowFirst = reversed || (space === 'sfr' && type.size === 2);
  if (!inRegisters && !lowFirst) return { name, type, storage: inMemory(space, value) };
  const cellOf = (_: unknown, byte: number): Cell =>
    inRegisters ? { space: 'register', address: (value & 7) + byte } : { space, address: value + byte };
  const cells = Array.from({ length: type.size }, cellOf);
  return { name, type, storage: { kind: 'registers', cells: lowFirst ? cells.reverse() : cells } };
}
