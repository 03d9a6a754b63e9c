import { beginsComment, stringEnd } from './tokens';
import type { Spelling } from './tokens';

export interface Uncommented {
  /** With spaces in place of the comments, which keeps every column where it is. */
  readonly texts: string[];
  /** The start of a comment that never ends. Both count from 0. */
  readonly unclosed?: { readonly line: number; readonly start: number };
}

function nextStart(text: string, from: number, { escapes }: Spelling): number {
  for (let at = from; at < text.length && !beginsComment(text, at); at++) {
    if (text.startsWith('/*', at)) return at;
    if (text[at] === "'" || text[at] === '"') at = Math.max(at, stringEnd(text, at, escapes) - 1);
  }
  return text.length;
}

/** Takes C's block comments out of a file's lines. sdas has none: to it, the same signs may enclose a string. */
export function withoutBlockComments(lines: readonly string[], spelling: Spelling): Uncommented {
  let unclosed: Uncommented['unclosed'];
  const texts = lines.map((text, line) => {
    if (spelling.asxxxx || (!unclosed && !text.includes('/*'))) return text;
    let kept = '';
    for (let at = 0; at < text.length;) {
      const start = unclosed ? at : nextStart(text, at, spelling);
      kept += text.slice(at, start);
      if (start === text.length) break;
      const close = text.indexOf('*/', unclosed ? start : start + 2);
      unclosed = close < 0 ? (unclosed ?? { line, start }) : undefined;
      at = close < 0 ? text.length : close + 2;
      kept += ' '.repeat(at - start);
    }
    return kept;
  });
  return { texts, unclosed };
}
