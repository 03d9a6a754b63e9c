/** The shape of a file: what folds, and what it defines. */
import type { Span, SymbolEntry } from '../assembler/result';
import { findKeyword } from '../assembler/syntax/keywords';
import { distinct } from './source';
import type { LineRange, Source } from './source';

export interface Fold extends LineRange {
  readonly kind: 'comment' | 'block' | 'label';
}

export interface Definition {
  readonly symbol: SymbolEntry;
  readonly span: Span;
}

export interface OutlineEntry extends Definition {
  /** The last line of a label's code or a macro's body. */
  readonly last: number;
}

const OPENS = /^([$#.]?IF.*|MACRO|REPT|IRPC?)$/;
const GOES_ON = /^[$#]?EL/;
const CLOSES = /^([$#]?ENDIF|ENDM)$/;
/** These end the code under a label. */
const MOVES = /^(ORG|[BCDIXR]SEG|\.AREA|MACRO|END)$/;

export function foldsOf(source: Source): Fold[] {
  const folds = [...commentFolds(source), ...codeFolds(source)];
  return folds.filter(({ first, last }) => last > first).sort((a, b) => a.first - b.first);
}

function commentFolds({ lines, code }: Source): Fold[] {
  const isComment = (at: number): boolean => Boolean(lines[at]?.trim()) && /^\s*(;|\/\/|$)/.test(code[at]);
  const folds: Fold[] = [];
  for (let at = 0; at < lines.length; at++) {
    const first = at + 1;
    while (isComment(at)) at++;
    if (at >= first) folds.push({ kind: 'comment', first, last: at });
  }
  return folds;
}

/** A label folds up to the next one in the same block, without the comments that lead up to that. */
function codeFolds(source: Source): Fold[] {
  const folds: Fold[] = [];
  const open: { kind: Fold['kind']; first: number }[] = [];
  let lastCode = 0;
  const close = (kind: Fold['kind'], last: number): void => {
    const innermost = open.at(-1);
    if (innermost?.kind !== kind) return;
    folds.push({ ...innermost, last });
    open.pop();
  };
  for (let line = 1; line <= source.lines.length; line++) {
    const { label, mnemonic, tokens } = source.partsOf(line);
    const word = (mnemonic && findKeyword(mnemonic.text)?.name) ?? '';
    const endsBlock = GOES_ON.test(word) || CLOSES.test(word);
    if (label || endsBlock || MOVES.test(word)) close('label', lastCode);
    if (endsBlock) close('block', line - 1);
    if (OPENS.test(word) || GOES_ON.test(word)) open.push({ kind: 'block', first: line });
    else if (label && (word === '' || tokens[1].text === ':')) open.push({ kind: 'label', first: line });
    if (tokens.length > 0) lastCode = line;
  }
  close('label', lastCode);
  return folds;
}

/** Each place where the program defines a name. */
export function definitionsOf(symbols: readonly SymbolEntry[]): Definition[] {
  const definitions = symbols.flatMap((symbol) => (symbol.definition ? { symbol, span: symbol.definition } : []));
  return distinct(definitions, ({ span }) => span);
}

export function outlineOf(source: Source): OutlineEntry[] {
  const ends = new Map(codeFolds(source).map(({ first, last }) => [first, last]));
  return definitionsOf(source.build.assembly.symbols)
    .filter(({ span }) => source.has(span))
    .map((definition) => ({ ...definition, last: Math.max(ends.get(definition.span.line) ?? 0, definition.span.line) }))
    .sort((a, b) => a.span.line - b.span.line);
}
