/** Says what is wrong with a word that stands where an instruction should. */
import { FORMS_BY_MNEMONIC } from '../../isa/forms';
import { Mistake } from '../report';
import type { Suggestion } from '../report';
import { DIRECTIVE_WORDS } from '../syntax/keywords';
import { strayMistake } from '../syntax/strays';
import { inCaseOf } from '../syntax/tokens';
import type { Token } from '../syntax/tokens';
import type { Command, Module } from './module';

/** Directives of the same tools that deserve better than "not an instruction". */
const UNSUPPORTED: ReadonlySet<string> = new Set(
  (
    'PROC ENDP LABEL DSD EBIT EDATA ECODE HDATA HCONST .RADIX .INCBIN .3BYTE .4BYTE .TRIPLE .QUAD .BLK3 .BLK4 ' +
    '.NARG .NCHR .NTYP .NVAL .MDELETE .DEFINE .UNDEFINE .IFF .IFT .IFTF .IIF .BANK .ASSUME .MSG .GBLEQU .LCLEQU .SETDP'
  ).split(' '),
);

/** What other processors call an instruction of the 8051's. */
const OUR_NAMES: Readonly<Partial<Record<string, string>>> = {
  ADC: 'ADDC',
  AND: 'ANL',
  IRET: 'RETI',
  NOT: 'CPL',
  OR: 'ORL',
  RCL: 'RLC',
  RCR: 'RRC',
  ROL: 'RL',
  ROR: 'RR',
  SBB: 'SUBB',
  XCHG: 'XCH',
  XOR: 'XRL',
};
const COMPARE = 'CJNE compares, and jumps if the two differ.';
/** Other processors' instructions that take more than a new name. The nearest spelling would mislead. */
const WAYS_ROUND: Readonly<Partial<Record<string, string>>> = {
  CMP: COMPARE,
  JE: COMPARE,
  JNE: COMPARE,
  LOOP: 'DJNZ counts down, and jumps until it reaches zero.',
  NEG: 'Write CPL A, and then INC A.',
  SHL: 'Write CLR C, and then RLC A.',
  SHR: 'Write CLR C, and then RRC A.',
  SUB: 'Write CLR C, and then SUBB.',
};

const OPERATIONS = [...FORMS_BY_MNEMONIC.keys(), 'CALL', ...DIRECTIVE_WORDS.keys()].filter((word) => word !== '=');
const DEFINERS = ['EQU', 'SET', 'BIT', 'DATA', 'MACRO', 'SEGMENT'];

function suggest({ text }: Token, words: readonly string[], { build, macros }: Module): Suggestion {
  return build.report.suggest(text, () => [
    ...words.map((word) => inCaseOf(text, word)),
    ...(words === OPERATIONS ? macros.all.map(({ name }) => name) : []),
  ]);
}

function unknown(word: Token, { hint, fixes }: Suggestion): Mistake {
  const message = `"${word.text}" is not an instruction, a directive or a macro.${hint}`;
  return new Mistake(message, word, { fixes, undefinedName: true });
}

function fromOtherProcessor({ text, upper }: Token, hasOperands: boolean): Suggestion | undefined {
  const ours = OUR_NAMES[upper];
  if (ours) return { hint: ` The 8051 calls it ${ours}.`, fixes: [{ text: inCaseOf(text, ours) }] };
  const way = hasOperands && WAYS_ROUND[upper];
  return way ? { hint: ` ${way}`, fixes: [] } : undefined;
}

function unknownPercentCall(sign: Token, name: Token, { percentMacros, dialect }: Module): Mistake {
  const reason = percentMacros.enabled
    ? 'is not defined with %DEFINE'
    : `belongs to Intel's macro language, which is off in ${dialect.name}. $MPL turns it on`;
  const range = { start: sign.start, end: name.end };
  return new Mistake(`%${name.text === '*' ? '*DEFINE' : name.text} ${reason}.`, range, { undefinedName: true });
}

export function unknownOperation({ operation, rest, line }: Command, module: Module): Mistake {
  const [second, third] = rest as readonly (Token | undefined)[];
  if (operation.kind === 'stray') return strayMistake(operation);
  if (operation.text === '%' && second) return unknownPercentCall(operation, second, module);
  if (operation.kind !== 'name') {
    return new Mistake(
      `A line begins with a label, an instruction or a directive, not with "${operation.text}".`,
      operation,
    );
  }
  const unsupported = [operation, second].find((word) => word && UNSUPPORTED.has(word.upper));
  if (unsupported) return new Mistake(`The directive ${unsupported.text} is not supported.`, unsupported);

  // In `COUNT EQV 5` it is the second word that is wrong.
  const definer = second?.kind === 'name' && third && third.kind !== 'sign' && suggest(second, DEFINERS, module);
  if (second && definer && definer.hint) return unknown(second, definer);
  const suggestion = fromOtherProcessor(operation, second !== undefined) ?? suggest(operation, OPERATIONS, module);
  const isAlone = !second && line.text.slice(0, operation.start).trim() === '';
  return unknown(
    operation,
    suggestion.hint || !isAlone ? suggestion : { hint: ' A label needs a colon after it.', fixes: [] },
  );
}

/** A label with no colon, which nothing uses, is more likely a misspelt instruction or a missing macro. */
export function checkBareLabels(module: Module): void {
  const { report } = module.build;
  for (const { token, line, alone } of module.bareLabels) {
    if (module.scope.find(token)?.mentions.length !== 0) continue;
    const suggestion = suggest(token, OPERATIONS, module);
    const { hint, fixes } = suggestion;
    const message = `"${token.text}" is taken for a label, though it has no colon and nothing uses it.${hint}`;
    if (alone && hint) report.caught(line, unknown(token, suggestion));
    else if (alone || hint) report.warning(line, token, message, { fixes });
  }
}
