import type { Assignment, Declaration } from '../c-variables';
import { isOwnName } from './definitions';
import type { Definition } from './definitions';
import type { Tokens } from './tokens';

/** A declaration by the indices of its tokens. */
interface Found {
  /** Of its name. */
  readonly index: number;
  /** Of the last token that can see it. */
  readonly end: number;
  readonly typeWords: readonly string[];
  readonly parameter?: number;
  readonly pinned: boolean;
}

const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;
const STEPS = ['++', '--'];
const SELECTORS = ['.', '->', '['];
const BASIC_TYPES = ['void', 'char', 'short', 'int', 'long', 'float', 'signed', 'unsigned'];

/** A function's parameters and locals, in the order of the text. */
export function declarationsOf(tokens: Tokens, definition: Definition): Declaration[] {
  const end = tokens.endOf(definition.body);
  const all = [...parametersOf(tokens, definition.parameters, end), ...localsOf(tokens, definition.body)];
  // Two of one name in one block are in the two arms of an `#if`, or give an old-style parameter its type.
  const found = all.filter(
    (one) => one === all.find(({ index, end }) => end === one.end && tokens.at(index) === tokens.at(one.index)),
  );
  const uses = new Map(found.map((declared) => [declared, [] as number[]]));
  const loopEnds = new Map<number, number>();
  for (let index = definition.body; index < end; index++) {
    if (tokens.at(index) === 'for') markLoopSteps(tokens, index, loopEnds);
    if (['.', '->'].includes(tokens.at(index - 1))) continue;
    const meant = found.findLast(
      (one) => tokens.at(one.index) === tokens.at(index) && one.index <= index && index <= one.end,
    );
    if (meant) uses.get(meant)?.push(index);
  }
  return [...uses].map(([{ index, end, typeWords, parameter, pinned }, places]) => ({
    name: tokens.at(index),
    typeWords,
    parameter,
    scope: { first: parameter === undefined ? tokens.lineOf(index) : 1, last: tokens.lineOf(end) },
    assignments: places
      .filter((place) => (place === index ? tokens.at(initialiserOf(tokens, index)) === '=' : isChanged(tokens, place)))
      .map((place) => assignmentAt(tokens, place === index ? initialiserOf(tokens, index) - 1 : place, loopEnds)),
    pinned: pinned || places.some((place) => isAddressTaken(tokens, place)),
  }));
}

function parametersOf(tokens: Tokens, open: number, end: number): Found[] {
  return declarators(tokens, open + 1)
    .map(({ index, words }, parameter) => ({ index, end, parameter, ...describe(tokens, index, words) }))
    .filter(({ typeWords, index }) => typeWords.length > 0 || tokens.at(index) !== 'void');
}

function localsOf(tokens: Tokens, body: number): Found[] {
  const found: Found[] = [];
  const blockEnds: number[] = [];
  for (let at = body; at < tokens.endOf(body); at++) {
    if (tokens.at(at) === '{') blockEnds.push(tokens.endOf(at));
    if (tokens.at(at) === '}') blockEnds.pop();
    const inFor = tokens.at(at - 1) === 'for';
    if (!(inFor || ['{', '}', ';'].includes(tokens.at(at))) || !startsDeclaration(tokens, at + 1)) continue;
    const end = inFor ? tokens.endOfStatement(at - 1) : blockEnds[blockEnds.length - 1];
    const list = declarators(tokens, at + 1);
    // In `char *a, b` the second has the first one's words, but not its star.
    const shared = list.at(0)?.words.filter((word) => word !== '*') ?? [];
    if (!shared.includes('extern') && !shared.includes('typedef')) {
      for (const [place, { index, words }] of list.entries()) {
        found.push({ index, end, ...describe(tokens, index, place === 0 ? words : [...shared, ...words]) });
      }
    }
    at = tokens.find(at + 1, ';') - 1;
  }
  return found;
}

/** No statement starts with two names, or with a name, stars and another name. */
function startsDeclaration(tokens: Tokens, start: number): boolean {
  let next = start + 1;
  while (tokens.at(next) === '*') next++;
  const word = tokens.at(start);
  if (BASIC_TYPES.includes(word) || ['struct', 'union', 'enum'].includes(word)) return true;
  return isOwnName(word) && !/^_*asm/.test(word) && isOwnName(tokens.at(next));
}

/** In a list with commas, each name and the words before it. */
function declarators(tokens: Tokens, start: number): { index: number; words: string[] }[] {
  const list = [];
  for (let from = start; ;) {
    const words = [];
    let index: number | undefined;
    for (let at = from; at < tokens.find(from, '=', ',', ';', '[', '_at_'); at = tokens.endOf(at) + 1) {
      if (tokens.at(at) === '(' && tokens.at(at - 1) !== '__at') {
        // A pointer to a function has its name in the first brackets; a prototype declares no variable.
        index = tokens.at(at + 1) === '*' ? tokens.find(at + 1, '[') - 1 : undefined;
        words.push('(', '');
        break;
      }
      if (isOwnName(tokens.at(at))) index = at;
      words.push(tokens.at(at));
    }
    if (index !== undefined) list.push({ index, words: words.slice(0, -1) });
    const end = tokens.find(from, ',', ';');
    if (tokens.at(end) !== ',') return list;
    from = end + 1;
  }
}

function describe(tokens: Tokens, index: number, words: readonly string[]): Pick<Found, 'typeWords' | 'pinned'> {
  // In `volatile char *p` it is not the pointer that is volatile.
  const own = words.slice(words.lastIndexOf('*') + 1);
  return {
    typeWords: tokens.at(index + 1) === '[' ? [...words, '['] : words,
    pinned: words.includes('static') || own.includes('volatile'),
  };
}

/** Where the `=` of a declaration is, if it has one. */
function initialiserOf(tokens: Tokens, name: number): number {
  const isFunctionPointer = tokens.at(name + 1) === ')' && tokens.at(name + 2) === '(';
  return tokens.find(name + (isFunctionPointer ? 2 : 1), '=', ',', ';');
}

function isChanged(tokens: Tokens, index: number): boolean {
  const [before, after] = [tokens.at(index - 1), tokens.at(index + 1)];
  if (STEPS.includes(after)) return true;
  return STEPS.includes(before) ? !SELECTORS.includes(after) : ASSIGNMENT.test(after) && before !== '*';
}

function isAddressTaken(tokens: Tokens, index: number): boolean {
  const left = tokens.at(index - 2);
  const followsValue = /^[\w\])']/.test(left) && left !== 'return' && tokens.at(index - 3) + left !== '*)';
  return tokens.at(index - 1) === '&' && !followsValue && !SELECTORS.includes(tokens.at(index + 1));
}

function assignmentAt(tokens: Tokens, index: number, loopEnds: ReadonlyMap<number, number>): Assignment {
  return {
    first: tokens.lineOf(index),
    last: tokens.lineOf(tokens.find(index + 1, ',', ';')),
    countsUp: tokens.at(index - 1) === '++' || ['++', '+='].includes(tokens.at(index + 1)),
    loopEnd: loopEnds.get(index),
  };
}

/** Notes the loop's last line for each token in the third part of a `for`. */
function markLoopSteps(tokens: Tokens, loop: number, loopEnds: Map<number, number>): void {
  const lastLine = tokens.lineOf(tokens.endOfStatement(loop));
  const third = tokens.find(tokens.find(loop + 2, ';') + 1, ';');
  for (let index = third; index < tokens.endOf(loop + 1); index++) loopEnds.set(index, lastLine);
}
