import { splitLines } from '../../text/decode';

const COMMENT = String.raw`\/\*[^]*?(?:\*\/|$)|\/\/.*`;
const LITERAL = String.raw`"(?:\\.|[^\\"\n])*"|'(?:\\.|[^\\'\n])*'`;
const DIRECTIVE = String.raw`#(?:\\\n|${COMMENT}|.)*`;
const OPERATOR = String.raw`<<=|>>=|\+\+|--|->|&&|[-+*/%&|^<>=!]=|\S`;
const TOKEN = new RegExp(String.raw`\n|${COMMENT}|${DIRECTIVE}|${LITERAL}|\w+|${OPERATOR}`, 'g');
const OPENERS = ['(', '[', '{'];
const CLOSERS = [')', ']', '}'];

export function isName(word: string): boolean {
  return /^[a-z_]/i.test(word);
}

/** A C file as words and operators, without its comments. Nothing is preprocessed. */
export class Tokens {
  readonly words: string[] = [];
  /** The files that it includes, as it names them. */
  readonly includes: string[] = [];
  /** The names that its macros use. */
  readonly macroWords: string[] = [];
  private readonly lines: number[] = [];
  private readonly partners = new Map<number, number>();

  constructor(text: string) {
    const open: number[] = [];
    let line = 1;
    for (const [word] of splitLines(text).join('\n').matchAll(TOKEN)) {
      if (word.startsWith('#')) this.addDirective(word);
      else if (!/^(\n|\/[/*])/.test(word)) {
        if (OPENERS.includes(word)) open.push(this.words.length);
        if (CLOSERS.includes(word)) this.partners.set(open.pop() ?? -1, this.words.length);
        this.words.push(word);
        this.lines.push(line);
      }
      line += word.split('\n').length - 1;
    }
  }

  /** Empty past either end. */
  at(index: number): string {
    return this.words[index] ?? '';
  }

  lineOf(index: number): number {
    return this.lines[Math.min(index, this.lines.length - 1)];
  }

  /** The bracket that closes the one at `index`; any other token ends where it starts. */
  endOf(index: number): number {
    return OPENERS.includes(this.at(index)) ? (this.partners.get(index) ?? this.words.length) : index;
  }

  /** The first of `stops` from `index` on and outside brackets, or else the bracket that closes around them. */
  find(index: number, ...stops: string[]): number {
    let at = index;
    while (at < this.words.length && !stops.includes(this.at(at)) && !CLOSERS.includes(this.at(at))) {
      at = this.endOf(at) + 1;
    }
    return at;
  }

  /** The last token of the statement that starts at `index`. */
  endOfStatement(index: number): number {
    const word = this.at(index);
    if (word === '{') return this.endOf(index);
    if (word === 'do') return this.find(this.endOfStatement(index + 1) + 1, ';');
    if (!['if', 'for', 'while', 'switch'].includes(word)) return this.find(index, ';');
    const end = this.endOfStatement(this.endOf(index + 1) + 1);
    return word === 'if' && this.at(end + 1) === 'else' ? this.endOfStatement(end + 2) : end;
  }

  private addDirective(text: string): void {
    const included = /^#\s*include\s*[<"](.+?)[>"]/.exec(text)?.[1];
    if (included) this.includes.push(included);
    else this.macroWords.push(...(text.match(/\w+/g) ?? []));
  }
}
