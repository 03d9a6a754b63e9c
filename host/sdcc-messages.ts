import type { Diagnostic, Span } from '../core/assembler/result';
import { splitLines } from '../core/text/decode';
import { normalize } from '../core/text/paths';
import { diskFiles } from './files';

/** The compiler's `f.c:1: error 20: …`, the preprocessor's `f.c:1:18: fatal error: …` and the assembler's `Error:`. */
const PLACED = /^(.+?):(\d+):(?:(\d+):)? *(?:fatal |(syntax) )?(error|warning)(?: \d+)? ?: *(.*)$/i;
/** About the command line. */
const UNPLACED = /^at \d+: (error|warning) \d+: (.*)$/;
const LINKER = /^\?AS\w+-(?:error|warning)-(.*)$/i;
const UNDEFINED = /^Undefined Global '_?(.+?)' referenced by module '(.*)'/;
const CANNOT_OPEN = /failed to open (in|out)put file|<cannot (open|create)>/i;
const KEIL_C = /^\s*(#\s*include\s*[<"](reg\w+|intrins|absacc)\.h[>"]|(sbit|sfr)\s+\w+\s*=)/im;

function linesOf(file: string): string[] {
  return splitLines(diskFiles.readText(file)?.text ?? '');
}

/** A whole line without its indent, or from a column on. */
function spanOf(file: string, line: number, column?: number): Span {
  const text = linesOf(file).at(line - 1) ?? '';
  const first = column ?? Math.max(text.search(/\S/), 0) + 1;
  return { file, line: Math.max(line, 1), column: first, endColumn: Math.max(text.trimEnd().length, first) + 1 };
}

/** An error that belongs to no line of a file. */
export function errorIn(file: string, message: string): Diagnostic {
  return { severity: 'error', message, span: spanOf(file, 1) };
}

/** The linker names no line, so a missing name is shown where a module first uses it. */
function linkError(message: string, modules: readonly string[]): Diagnostic {
  const name = UNDEFINED.exec(message)?.[1].replace(/_PARM_\d+$/, '');
  if (name === undefined) return errorIn(modules[0], message);
  const uses = modules.flatMap((file) => {
    const lines = linesOf(file);
    const index = lines.findLastIndex((line) => line.split(/\W/).includes(name));
    return index < 0 ? [] : [spanOf(file, index + 1)];
  });
  return {
    severity: 'error',
    message: `"${name}" is not defined. If it is in another file, add that to "sources" in probe51.json.`,
    span: uses.at(0) ?? spanOf(modules[0], 1),
  };
}

/** What SDCC's tools printed about `modules`, as diagnostics. A step that failed gives at least one error. */
export function readMessages(output: string, failed: boolean, modules: readonly string[]): Diagnostic[] {
  const diagnostics = splitLines(output).flatMap((text): Diagnostic[] => {
    const [, level, complaint] = UNPLACED.exec(text) ?? [];
    if (complaint) return [{ ...errorIn(modules[0], complaint), severity: level as Diagnostic['severity'] }];
    const linker = LINKER.exec(text)?.[1];
    if (linker) return [{ ...linkError(linker, modules), severity: failed ? 'error' : 'warning' }];
    const [, file, line, column, syntax, severity, message] = PLACED.exec(text) ?? [];
    if (!file) return [];
    const path = diskFiles.readBytes(file) ? normalize(file) : modules[0];
    return [
      {
        severity: severity.toLowerCase() === 'error' ? 'error' : 'warning',
        message: syntax ? message.replace(/^token -> (.*) ; column \d+$/, 'syntax error at $1') : message,
        span: spanOf(path, Number(line), column ? Number(column) : undefined),
      },
    ];
  });
  if (!failed) return diagnostics;
  if (!diagnostics.some(({ severity }) => severity === 'error')) {
    diagnostics.push(errorIn(modules[0], `SDCC failed: ${output.trim() || 'it gave no reason.'}`));
  }
  return [...adviceOn(modules[0], output), ...diagnostics];
}

/** The causes that SDCC's own messages hide. */
function adviceOn(file: string, output: string): Diagnostic[] {
  const bytes = diskFiles.readBytes(file);
  if (bytes?.includes(0)) return [errorIn(file, 'SDCC cannot read UTF-16. Save the file as UTF-8.')];
  // On Windows, letters outside the system's code page reach SDCC as others.
  const letters = bytes && CANNOT_OPEN.test(output) && /\P{ASCII}+/u.exec(file)?.[0];
  if (letters)
    return [errorIn(file, `SDCC cannot open a path with "${letters}" on this system. Rename or move the file.`)];
  const line = linesOf(file).findIndex((text) => KEIL_C.test(text)) + 1;
  if (line === 0) return [];
  const message =
    'This looks like C for Keil C51, which SDCC does not compile. Build it in Keil, and set "program" to its HEX or object file.';
  return [{ severity: 'error', message, span: spanOf(file, line) }];
}
