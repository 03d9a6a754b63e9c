import assert from 'node:assert/strict';
import { assemble } from '../../core/assembler';
import { errorsOf, formatDiagnostic } from '../../core/assembler/result';
import type { AssemblerOptions, Assembly, Diagnostic, Span } from '../../core/assembler/result';
import { DEFAULT_CHIP } from '../../core/chips';
import type { Image } from '../../core/program/image';
import { hex } from '../../core/text/numbers';
import { memoryFiles } from '../support/firmware';
import { lines } from '../support/text';

export interface Setup extends Partial<AssemblerOptions> {
  /** Further files, beside `main.asm`. */
  files?: Record<string, string | Uint8Array>;
  /** Further modules, among the files. */
  sources?: string[];
}

export function assembled(source: string | Uint8Array, { files = {}, sources = [], ...options }: Setup = {}) {
  const contents = Object.entries({ ...files, 'main.asm': source }).map(([name, content]) => [
    name,
    typeof content === 'string' ? lines(content) : content,
  ]);
  return assemble(
    ['main.asm', ...sources],
    { chip: DEFAULT_CHIP, ...options },
    memoryFiles(Object.fromEntries(contents)),
  );
}

/** Such as `74 01 @0100 22`: an address stands before each block that is not at 0. */
export function dump(image: Image) {
  return image
    .blocks()
    .flatMap(({ address, bytes }) => [
      ...(address > 0 ? [`@${hex(address, 4)}`] : []),
      ...Array.from(bytes, (byte) => hex(byte, 2)),
    ])
    .join(' ');
}

export function withoutErrors(assembly: Assembly) {
  assert.deepEqual(errorsOf(assembly).map(formatDiagnostic), []);
  return assembly;
}

/** Checks the bytes of a source that has neither errors nor warnings. */
export function gives(source: string | Uint8Array, bytes: string, setup?: Setup) {
  const { diagnostics, program } = assembled(source, setup);
  assert.deepEqual(diagnostics.map(formatDiagnostic), []);
  assert.equal(dump(program.image), bytes, String(source));
}

/** The text without its «marks», and where they were. */
export function unmarked(marked: string, file = 'main.asm') {
  const spans: Span[] = [];
  const texts = lines(marked)
    .split('\n')
    .map((text, index) => {
      let removed = 0;
      return text.replace(/«(.*?)»/g, (_, inner: string, at: number) => {
        const column = at - removed + 1;
        spans.push({ file, line: index + 1, column, endColumn: column + inner.length });
        removed += 2;
        return inner;
      });
    });
  return { text: texts.join('\n'), spans };
}

/** Checks that the diagnostics are at just the «marked» places, and that each matches `severity: message`. */
export function reports(marked: string, expected: RegExp | RegExp[], setup?: Setup) {
  const { text, spans } = unmarked(marked);
  const { diagnostics } = assembled(text, setup);
  const told = diagnostics.map(formatDiagnostic).join('\n');
  assert.deepEqual(
    diagnostics.map(({ span }) => span),
    spans,
    `${marked}\n${told}`,
  );
  diagnostics.forEach(({ severity, message }, at) =>
    assert.match(`${severity}: ${message}`, Array.isArray(expected) ? expected[at] : expected),
  );
  return diagnostics;
}

/** The source with one of a diagnostic's fixes made. */
export function fixed(source: string, { fixes = [] }: Diagnostic, which = 0) {
  const { span, text } = fixes[which];
  const all = unmarked(source).text.split('\n');
  const line = all[span.line - 1];
  return all.with(span.line - 1, line.slice(0, span.column - 1) + text + line.slice(span.endColumn - 1)).join('\n');
}
