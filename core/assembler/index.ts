import { predefinedNames } from '../chips/names';
import type { Form } from '../isa/forms';
import { CODE_SIZE, Image } from '../program/image';
import { encodeText, splitLines } from '../text/decode';
import type { Encoding } from '../text/decode';
import type { Files } from '../text/files';
import { didYouMean } from '../text/nearest';
import { folderOf, resolve } from '../text/paths';
import { evaluate } from './expressions';
import { chooseForm, encodeInstruction, rangeProblem } from './instructions';
import type { AssemblerOptions, Assembly, Diagnostic, Span, Statement, SymbolEntry } from './result';
import { LineError, spanOf, splitOperands, stringOf, tokenize } from './tokens';
import type { Token } from './tokens';

const MAX_INCLUDE_DEPTH = 16;
const DEFINITIONS: readonly string[] = ['EQU', 'SET', 'BIT', 'DATA'];

type Entry = SymbolEntry & { value: number; references: Span[] };

/** Assembles the modules at `paths`. It never throws for a mistake in them: see the diagnostics. */
export function assemble(paths: readonly string[], options: AssemblerOptions, files: Files): Assembly {
  return new Assembler(options, files).run(paths);
}

class Assembler {
  private readonly symbols = new Map<string, Entry>();
  private readonly diagnostics: Diagnostic[] = [];
  private readonly statements: Statement[] = [];
  private readonly includes: { span: Span; file: string }[] = [];
  /** What has to wait until every label is known, in the order of the text. */
  private readonly secondPass: (() => void)[] = [];
  private readonly image = new Image();
  private address = 0;
  private ended = false;

  constructor(
    private readonly options: AssemblerOptions,
    private readonly files: Files,
  ) {}

  run(paths: readonly string[]): Assembly {
    for (const { name, space, value } of predefinedNames(this.options.chip)) {
      this.symbols.set(name, { name, space, value, kind: 'variable', references: [] });
    }
    for (const file of paths) {
      this.ended = false;
      this.attempt(() => this.readFile(file, { file, line: 1, column: 1, endColumn: 1 }, 0));
    }
    for (const work of this.secondPass) this.attempt(work);

    const { diagnostics, statements, includes, image } = this;
    const symbols = [...this.symbols.values()].filter(
      ({ definition, references }) => definition ?? references.length > 0,
    );
    const lines = statements
      .map(({ span: { file, line }, address, bytes, form }) => ({
        file,
        line,
        address,
        size: bytes.length,
        data: !form,
      }))
      .sort((a, b) => a.address - b.address);
    diagnostics.sort((a, b) => a.span.file.localeCompare(b.span.file) || a.span.line - b.span.line);
    return {
      program: { image, lines, symbols: symbols.filter(({ definition }) => definition) },
      diagnostics,
      statements,
      symbols,
      includes,
      files: [...paths, ...includes.map(({ file }) => file)],
      expansions: [],
      inactive: [],
      dialect: { id: 'keil', reason: 'it is the default' },
    };
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      this.diagnostics.push({ severity: 'error', message: error.message, span: error.span });
    }
  }

  private readFile(file: string, from: Span, depth: number): void {
    const source = this.files.readText(file);
    if (!source) throw new LineError(`Cannot read ${file}.`, from);
    for (const [index, text] of splitLines(source.text).entries()) {
      if (this.ended) return;
      const include = /^(\s*\$\s*include\s*\(\s*)(.+?)\s*\)/i.exec(text);
      const column = (include?.[1].length ?? 0) + 1;
      this.attempt(() => {
        if (include)
          this.include(include[2], { file, line: index + 1, column, endColumn: column + include[2].length }, depth);
        else this.readLine(tokenize(text, file, index + 1), source.encoding);
      });
    }
  }

  private include(name: string, span: Span, depth: number): void {
    if (depth === MAX_INCLUDE_DEPTH)
      throw new LineError(`Includes are nested more than ${MAX_INCLUDE_DEPTH} deep.`, span);
    const places = [folderOf(span.file), ...(this.options.includePaths ?? [])].map((folder) => resolve(folder, name));
    const file = places.find((place) => this.files.readText(place)) ?? places[0];
    this.includes.push({ span, file });
    this.readFile(file, span, depth + 1);
  }

  private readLine(tokens: Token[], encoding: Encoding): void {
    if (tokens[1]?.text === ':') this.define(tokens.splice(0, 2)[0], 'label', 'code', this.address);
    if (tokens.length === 0) return;
    const { address } = this;
    const valueOf = (expression: Token[]): number => evaluate(expression, (name) => this.valueOf(name, address));
    const directive = DEFINITIONS.includes(tokens[1]?.upper) ? tokens[1] : tokens[0];
    const operands = splitOperands(tokens.slice(tokens.indexOf(directive) + 1));
    const sole = (): number => {
      if (operands.length !== 1) throw new LineError(`${directive.upper} takes one value.`, spanOf(tokens));
      return valueOf(operands[0]);
    };

    if (directive !== tokens[0]) {
      this.equate(tokens[0], directive.upper, sole());
    } else if (directive.upper === 'END') {
      this.ended = true;
    } else if (directive.upper === 'ORG' || directive.upper === 'DS') {
      this.address = sole() + (directive.upper === 'DS' ? address : 0);
    } else if (directive.upper === 'DW') {
      this.emit(tokens, operands.length * 2, () => operands.map(valueOf).flatMap((word) => [word >> 8, word & 0xff]));
    } else if (directive.upper === 'DB') {
      const texts = operands.map(([first, more]) =>
        first.kind === 'string' && !more ? [...encodeText(stringOf(first), encoding)] : undefined,
      );
      const byteOf = (operand: Token[]): number => {
        const value = valueOf(operand);
        const problem = rangeProblem('#data', value, 0);
        if (problem) throw new LineError(problem, spanOf(operand));
        return value & 0xff;
      };
      const size = texts.reduce((sum, text) => sum + (text?.length ?? 1), 0);
      this.emit(tokens, size, () => operands.flatMap((operand, at) => texts[at] ?? byteOf(operand)));
    } else {
      const form = chooseForm(directive, operands);
      this.emit(tokens, form.size, () => encodeInstruction(form, operands, address, valueOf), form);
    }
  }

  private emit(tokens: Token[], size: number, make: () => number[], form?: Form): void {
    const { address } = this;
    this.address += size;
    if (this.address > CODE_SIZE) throw new LineError('This lies past the 64 KB of code memory.', spanOf(tokens));
    this.secondPass.push(() => {
      const bytes = make();
      this.image.write(address, bytes);
      this.statements.push({ span: spanOf(tokens), address, bytes, form });
    });
  }

  private equate(name: Token, directive: string, value: number): void {
    if (directive === 'BIT') return this.define(name, 'variable', 'bit', value);
    if (directive === 'DATA') return this.define(name, 'variable', value < 0x80 ? 'iram' : 'sfr', value);
    if (directive === 'EQU' || !this.symbols.has(name.upper)) this.define(name, 'constant', 'number', value);
    const set = (): void => void Object.assign(this.symbols.get(name.upper) ?? {}, { value });
    set();
    this.secondPass.push(set);
  }

  private define(name: Token, kind: Entry['kind'], space: Entry['space'], value: number): void {
    const earlier = this.symbols.get(name.upper)?.definition;
    if (name.kind !== 'name') throw new LineError('A name starts with a letter.', spanOf([name]));
    if (earlier) throw new LineError(`"${name.text}" is already defined on line ${earlier.line}.`, spanOf([name]));
    this.symbols.set(name.upper, { name: name.text, kind, space, value, definition: spanOf([name]), references: [] });
  }

  private valueOf(name: Token, address: number): number {
    if (name.text === '$') return address;
    const symbol = this.symbols.get(name.upper);
    if (!symbol) {
      const hint = didYouMean(
        name.text,
        [...this.symbols.values()].map((other) => other.name),
      );
      throw new LineError(`"${name.text}" is not defined.${hint}`, spanOf([name]));
    }
    symbol.references.push(spanOf([name]));
    return symbol.value;
  }
}
