import { sfrAt } from '../../chips/chip';
import { Sfr } from '../../chips/sfr';
import { groupBy, memoize } from '../../lookup';
import { framesOf } from '../../machine/frames';
import { FUNCTION } from '../../program/c-types';
import { cellAt, inMemory, inSpan, isHardware } from '../../program/c-variables';
import type { CVariable, Storage } from '../../program/c-variables';
import { functionAt, lineAt } from '../../program/program';
import type { CDetails, FunctionRecord, Program } from '../../program/program';
import type { Context } from '../context';
import { sfrValue } from '../registers';
import { cellValue } from '../values';
import type { Value, Variable } from '../values';
import { Homes } from './homes';
import { CMemory } from './memory';
import { TypedValues, unavailable } from './typed-values';

/** What is worked out once for a program, since a condition looks its names up at every hit. */
const indexOf = memoize((program: Program) => {
  const functions = (program.functions ?? []).map(({ name, address, module }): CVariable => ({
    name,
    module,
    type: FUNCTION,
    storage: inMemory('code', address),
  }));
  return {
    globals: groupBy([...(program.c?.globals ?? []), ...functions], ({ name }) => name),
    homesOf: memoize((fn: FunctionRecord) => new Homes(program, fn)),
  };
});

/** The variables of a C program, as one frame of the call stack sees them. */
export class CVariables {
  readonly fn?: FunctionRecord;
  private readonly pc: number;
  private readonly values: TypedValues;

  constructor(
    private readonly context: Context,
    private readonly details: CDetails,
  ) {
    const { machine, program, frame } = context;
    this.pc = frame === 0 ? machine.state.pc : (framesOf(machine.state).at(frame - 1)?.site ?? -1);
    this.fn = functionAt(program, this.pc);
    this.values = new TypedValues(new CMemory(machine, details.compiler), program);
  }

  /** Of those with one name, only the one that hides the others. */
  locals(): Variable[] {
    const visible = new Map(this.localsInScope().map((local) => [local.name, local]));
    return [...visible.values()].map((local) => ({ name: local.name, value: this.localValue(local) }));
  }

  /** Another module's static is named with its module, as in `uart::count`. */
  globals(): Variable[] {
    return this.details.globals
      .filter(({ unused }) => !unused)
      .map((global) => ({
        name: this.findGlobal(global.name) === global ? global.name : qualifiedName(global),
        global,
      }))
      .map(({ name, global }) => ({ name, value: this.globalValue(global, name), expression: this.unhidden(name) }))
      .sort((a, b) => a.name.localeCompare(b.name));
  }

  names(): string[] {
    return this.localsInScope().map(({ name }) => name);
  }

  /** How to name each global, static and function that is called `name`. */
  qualifiedNames(name: string): string[] {
    return (indexOf(this.context.program).globals.get(name) ?? []).map(qualifiedName);
  }

  /** `::name` passes over the locals, and `module::name` is that module's static. */
  lookUp(path: string): Value | undefined {
    const [name, module] = path.split('::').reverse() as [string, string?];
    const local = module === undefined ? this.localsInScope().findLast((local) => local.name === name) : undefined;
    if (local) return this.localValue(local);
    const global = this.findGlobal(name, module);
    return global && this.globalValue(global, path);
  }

  private unhidden(name: string): string {
    return this.names().includes(name) ? `::${name}` : name;
  }

  private localsInScope(): CVariable[] {
    const line = lineAt(this.context.program, this.pc)?.line;
    const locals = this.fn?.locals ?? [];
    return locals.filter(({ declaration }) => !declaration || (line !== undefined && inSpan(declaration.scope, line)));
  }

  /** This module's static, or else the global, or else the one static of that name. */
  private findGlobal(name: string, module?: string): CVariable | undefined {
    const namesakes = indexOf(this.context.program).globals.get(name) ?? [];
    const named = namesakes.find((global) => (global.module ?? '').toLowerCase() === module?.toLowerCase());
    if (named || module) return named;
    const inModule = (wanted?: string): CVariable | undefined => namesakes.find((global) => global.module === wanted);
    return inModule(this.fn?.module) ?? inModule(undefined) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
  }

  private globalValue(global: CVariable, path: string): Value {
    const { machine } = this.context;
    const { type, storage } = global;
    if (storage.kind === 'nowhere' || !isHardware(global) || type.kind !== 'integer' || type.size > 1) {
      return this.valueIn(storage, global, this.unhidden(path));
    }
    // The chip knows more about its own registers than a header does.
    const { address } = cellAt(storage, 0);
    const sfr = sfrAt(machine.chip, address);
    return sfr?.name === global.name ? sfrValue(machine, sfr) : cellValue(machine, 'sfr', address);
  }

  private localValue(local: CVariable): Value {
    const homes = indexOf(this.context.program).homesOf(this.fn as FunctionRecord);
    const storage = homes.storageAt(local, this.pc, this.context.frame === 0);
    if (storage.kind !== 'memory' || storage.start.space !== 'stack') return this.valueIn(storage, local, local.name);
    const base = homes.framePointer === undefined ? undefined : this.frameBase(homes.framePointer);
    if (base === undefined) return unavailable(local.type, 'the function has no frame pointer here');
    return this.valueIn(inMemory('iram', base + storage.start.address), local, local.name);
  }

  private valueIn(storage: Storage, { type }: CVariable, path: string): Value {
    if (storage.kind === 'nowhere') return unavailable(type, storage.reason);
    return this.values.of(type, (offset) => cellAt(storage, offset), path);
  }

  /** Each reentrant function saves its caller's frame pointer where its own points, so they form a chain. */
  private frameBase(framePointer: number): number | undefined {
    const { machine, frame } = this.context;
    const frames = framesOf(machine.state);
    // The frame's part of the stack lies between its own return address and that of its callee.
    const top = frame === 0 ? machine.sfr[Sfr.SP] : frames[frame - 1].sp - 2;
    const bottom = frames.at(frame)?.sp ?? 0;
    let base = machine.peek('iram', framePointer);
    while (base > top && machine.peek('iram', base) < base) base = machine.peek('iram', base);
    return base > bottom && base <= top ? base : undefined;
  }
}

function qualifiedName({ module = '', name }: CVariable): string {
  return `${module}::${name}`;
}

/** Nothing for a program that is not in C. */
export function cVariables(context: Context): CVariables | undefined {
  return context.program.c && new CVariables(context, context.program.c);
}
