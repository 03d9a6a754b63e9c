import type { Expansion, Span, SymbolEntry } from '../../assembler/result';
import { durationOf } from '../../chips/time';
import { counted } from '../../text/numbers';
import { nameOf } from '../../text/paths';
import { block, code, facts, paragraphs, sections } from '../markdown';
import type { Source } from '../source';
import { summaryOf, wideHex } from '../symbols';
import { costOf, passThrough } from '../timing';
import { describeHardware } from './sfr';

const MOST_COMMENT_LINES = 20;
const MOST_EXPANSION_LINES = 40;

export function describeSymbol(source: Source, symbol: SymbolEntry): string {
  const { name, space, value, definition } = symbol;
  const { chip } = source.build.options;
  const hardware = space === 'sfr' || space === 'bit' ? describeHardware(chip, space, value) : undefined;
  const heading = `**${code(name)}** — ${summaryOf(symbol)}`;
  if (!definition) return hardware ?? heading;

  const home = source.sibling(definition.file);
  const place = `${home === source ? '' : `${code(nameOf(definition.file))}, `}line ${definition.line}`;
  return sections(paragraphs(facts(heading, place), block(definitionLines(home, definition, symbol))), hardware);
}

/** The comment above a definition, without its rules of dashes or stars, and the definition's own line. */
function definitionLines({ lines }: Source, { line }: Span, { kind }: SymbolEntry): string[] {
  let first = line - 1;
  while (first > 0 && /^\s*(;|\/\/|\/?\*)/.test(lines[first - 1])) first--;
  const comment = lines.slice(first, line - 1).filter((text) => /[\p{L}\p{N}]|^\s*(\/\*|\*+\/)/u.test(text));
  // Pages of comment above a mere value are about the file or a section of it.
  const isHeading = comment.length > MOST_COMMENT_LINES && kind !== 'label' && kind !== 'macro';
  return [...(isHeading ? [] : comment.slice(-MOST_COMMENT_LINES)), lines[line - 1] ?? ''];
}

export function describeExpansion(source: Source, { span, lines }: Expansion): string {
  const { bytes, cycles } = costOf(passThrough(source, span.line));
  const time = `${counted(cycles, 'cycle')} (${durationOf(cycles, source.build.options.clock)})`;
  const left = lines.length - MOST_EXPANSION_LINES;
  return paragraphs(
    facts(`Expands to ${counted(bytes, 'byte')}`, cycles > 0 && time),
    block(lines.slice(0, MOST_EXPANSION_LINES)),
    left > 0 && `… and ${counted(left, 'more line')}`,
  );
}

export function describeNumber(value: number): string {
  const binary = value.toString(2).padStart(value > 0xff ? 16 : 8, '0');
  const signBit = value > 0xff ? 0x8000 : 0x80;
  return facts(
    ...[String(value), wideHex(value), `${binary}b`, `${value.toString(8)}o`].map(code),
    value >= signBit && value < signBit * 2 && `signed ${code(String(value - signBit * 2))}`,
    value >= 0x20 && value < 0x7f && code(`'${String.fromCharCode(value)}'`),
  );
}
