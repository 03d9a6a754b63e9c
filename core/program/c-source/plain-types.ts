import { BOOL, FLOAT, integerType, VOID } from '../c-types';
import type { CType } from '../c-types';
import type { Tokens } from './tokens';

const IGNORED = ['const', 'volatile', 'static', 'register', 'auto'];
const INTEGER_WORDS = ['signed', 'unsigned', 'char', 'short', 'int', 'long'];
const GENERIC_POINTER_SIZE = 3;

/** The words that each `typedef` of a file stands for. */
export function typedefsOf(tokens: Tokens): [string, string[]][] {
  return tokens.words.flatMap((word, index): [string, string[]][] => {
    if (word !== 'typedef') return [];
    const end = tokens.find(index, ';');
    return [[tokens.at(end - 1), tokens.words.slice(index + 1, end - 1)]];
  });
}

/** SDCC's type for a declaration of a number or of a generic pointer; nothing for any other. */
export function plainType(words: readonly string[], typedefs: ReadonlyMap<string, string[]>): CType | undefined {
  const spelt = words.flatMap((word) => typedefs.get(word) ?? word).filter((word) => !IGNORED.includes(word));
  if (spelt.at(-1) !== '*') return numberType(spelt);
  const target = plainType(spelt.slice(0, -1), typedefs) ?? VOID;
  return { kind: 'pointer', size: GENERIC_POINTER_SIZE, space: 'generic', target };
}

function numberType(words: readonly string[]): CType | undefined {
  const text = words.join(' ');
  if (text === 'float' || text === 'double') return FLOAT;
  if (text === 'bool' || text === '_Bool') return BOOL;
  const [, unsigned, bits] = /^(u?)int(8|16|32|64)_t$/.exec(text) ?? [];
  if (bits) return integerType(Number(bits) / 8, !unsigned);
  if (words.length === 0 || !words.every((word) => INTEGER_WORDS.includes(word))) return undefined;
  if (words.includes('char')) return integerType(1, words.includes('signed'));
  return integerType(2 << words.filter((word) => word === 'long').length, !words.includes('unsigned'));
}
