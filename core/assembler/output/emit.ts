/** With all addresses final: makes the bytes, and reports whatever is still wrong. */
import type { Form } from '../../isa/forms';
import { CODE_SIZE, Image } from '../../program/image';
import { counted, intelHex } from '../../text/numbers';
import type { Build } from '../build';
import { awaitedBy } from '../expressions/evaluate';
import { operandMistake } from '../instructions/advice';
import type { Data, Definition, Instruction, Memory, Move, Section } from '../model';
import type { Statement } from '../result';
import type { Scope } from '../scope';
import { spanIn, textOf, whereIs } from '../syntax/line';
import { encodeData, encodeInstruction, noteAddressUse } from './encode';
import { Values } from './values';

export interface Output {
  readonly image: Image;
  readonly statements: Statement[];
  /** For each statement, what it was made from. */
  readonly sources: (Instruction | Data)[];
}

const MEMORIES: Readonly<Record<Memory, { size: number; name: string }>> = {
  code: { size: CODE_SIZE, name: 'code memory' },
  xdata: { size: 0x10000, name: 'external RAM' },
  data: { size: 0x100, name: 'the direct addresses' },
  idata: { size: 0x100, name: 'internal RAM' },
  bit: { size: 0x100, name: 'the bit addresses' },
};

export function emit(build: Build, scopes: readonly Scope[]): Output {
  return new Emitter(build, new Values(build, scopes)).run();
}

class Emitter {
  private readonly output: Output = { image: new Image(), statements: [], sources: [] };
  /** What made each byte of code, as its index among the statements plus one. */
  private readonly owners = new Int32Array(CODE_SIZE);

  /** Sections whose overflow has been told, since all that follows it overflows too. */
  private readonly overflowed = new Set<Section>();
  /** Each definition with no value, and the one from which the search for a circle came to it. */
  private readonly followed = new Map<Definition, Definition>();
  /** Where the last overlap ended, so that a run of them gets one warning. */
  private overlapEnd = -1;

  constructor(
    private readonly build: Build,
    private readonly values: Values,
  ) {}

  run(): Output {
    const { build, values } = this;
    for (const { fits, name, size, memory, declared } of build.segments.values()) {
      const amount = counted(size, memory === 'bit' ? 'bit' : 'byte');
      if (!fits)
        build.report.error(
          declared.line,
          declared,
          `There is no room for ${name}, of ${amount}, in ${MEMORIES[memory].name}.`,
        );
    }
    for (const item of build.items) {
      if (item.type === 'instruction') this.instruction(item);
      else if (item.type === 'data') this.write(item, encodeData(item, values, build), undefined);
      else if (item.type === 'definition') this.checkDefinition(item);
      else if (item.type === 'check') item.run((expression) => values.of(expression, item), item);
      else this.checkMove(item);
    }
    return this.output;
  }

  private instruction(instruction: Instruction): void {
    const { build, values } = this;
    const { form, line, operands } = instruction;
    if (form) return this.write(instruction, encodeInstruction(instruction, form, values, build), form);
    // A name that is not defined may be why no form fits, as in `MOV A,@PTR`.
    const missing = operands.filter(
      ({ expression, register }) => expression && !register && values.of(expression, instruction) === undefined,
    );
    if (!missing.some(({ shape }) => shape === '@'))
      build.report.caught(line, operandMistake(instruction, build.dialect));
  }

  private write(item: Instruction | Data, bytes: number[], form: Form | undefined): void {
    const { line, address, section } = item;
    if (section.memory !== 'code') {
      const message = `Only code memory can be given contents, and this lies in ${MEMORIES[section.memory].name}. ${form ? 'Write CSEG or RSEG before it' : 'Reserve room with DS'}.`;
      return this.build.report.error(line, item, message);
    }
    if (bytes.length === 0 || !this.isInside(item, bytes.length) || section.segment?.fits === false) return;
    this.checkOverlap(item, bytes.length);
    const statement = { span: spanIn(line, item), callers: line.frame?.callers, address, bytes, form };
    const { image, statements, sources } = this.output;
    statements.push(statement);
    sources.push(item);
    for (let offset = 0; offset < bytes.length; offset++) {
      image.bytes[address + offset] = bytes[offset];
      image.used[address + offset] = 1;
      this.owners[address + offset] = sources.length;
    }
  }

  private isInside(item: Instruction | Data | Move, size: number): boolean {
    const { section } = item;
    const memory = MEMORIES[section.memory];
    if (item.address + size <= memory.size) return true;
    if (this.overflowed.has(section) || section.segment?.fits === false) return false;
    this.overflowed.add(section);
    this.build.report.error(
      item.line,
      item,
      `This goes past ${intelHex(memory.size - 1, 2)}, the end of ${memory.name}.`,
    );
    return false;
  }

  private checkOverlap(item: Instruction | Data, size: number): void {
    const { address, line } = item;

    let first = -1;
    for (let at = address + size - 1; at >= address; at--) if (this.owners[at] !== 0) first = at;
    if (first >= 0 && address !== this.overlapEnd) {
      const earlier = this.output.sources[this.owners[first] - 1];
      const message = `This overwrites the code at ${intelHex(first, 4)}, which was made ${whereIs(earlier.line, line)}.`;
      this.build.report.warning(line, item, message, { related: { message: 'This is overwritten.', at: earlier } });
    }
    if (first >= 0) this.overlapEnd = address + size;
  }

  private checkDefinition(definition: Definition): void {
    const { expression, line, kind, memory } = definition;
    if (!expression) return;
    if (expression.type === 'binary' && expression.operator === '.') noteAddressUse(expression, 'bit');
    const value = this.values.of(expression, definition);
    if (value === undefined) return this.checkCircle(definition);
    if (kind !== 'address' || !memory || (value >= 0 && value < MEMORIES[memory].size)) return;
    const { name, size } = MEMORIES[memory];
    this.build.report.error(line, expression, `${value} lies outside ${name}, 0 to ${intelHex(size - 1, 2)}.`);
  }

  /** Follows what a definition waits for. Unless that comes round in a circle, the error is told at its end. */
  private checkCircle(first: Definition): void {
    let definition: Definition | undefined = first;
    for (; definition && !this.followed.has(definition); definition = awaitedBy(definition))
      this.followed.set(definition, first);
    if (!definition || this.followed.get(definition) !== first) return;
    this.build.report.error(definition.line, definition, `"${textOf(definition)}" is defined in terms of itself.`);
  }

  private checkMove(move: Move): void {
    const { expression, line, type, section } = move;
    const value = this.values.of(expression, move);
    if (value === undefined) return;
    if (value < 0) this.build.report.error(line, expression, `This cannot be negative, and it is ${value}.`);
    else if (type === 'reserve') this.isInside(move, move.size);
    else if (this.isInside(move, move.size)) this.overflowed.delete(section);
  }
}
