/** `.asm` and `.inc` belong to every processor, and to a few languages besides. */
import { errorsOf } from '../assembler/result';
import { splitLines } from '../text/decode';
import type { Build } from './source';

/** What only an 8051 program says. */
const OURS =
  /\b([sal]jmp|[al]call|cjne|mov[cx]\s+(a\b|@)|dptr|anl|orl|xrl|subb)\b|\bmov\s+(a|p[0-3]|tmod)\s*,\s*[#@r]/i;

/** What each of the others says, and an 8051 program does not. */
const THEIRS: Readonly<Record<string, RegExp>> = {
  x86: /\b(mov\w{0,2}|xor|add|sub|cmp|lea|push|pop)\s+(%?[er]?([a-d]x|[sd]i|bp)|[a-d][lh])\b|\bint\s+(\d|0x)|^(section\s+\.|\.model\b|syscall\b)|\b(endp|ptr\s+\[)/i,
  PIC: /\b(mov[lw][wf]|movf|b[sc]f|btfs[sc]|decfsz|clrf|retlw|banksel|__config)\b/i,
  AVR: /\b(ldi|rjmp|rcall|brne|breq|[sc]bi|sbi[sc])\s+\w|^\.(def|equ)\s+\w+\s*=/i,
  '6502, 6800 or 8085': /^(\w+:?\s+)?(ld[axy]a?|st[axy]a?|jsr|rts|bne|beq|mvi|lxi|in[rx]|dc[rx])(\s+[^\s=]+)?$/i,
  Z80: /\b(ld|ex)\s+(\(|([a-ehl]|bc|de|hl|sp|i[xy])\s*,)|\bjr\s+n?[zc]\s*,/i,
  ARM: /\b(ldr[bh]?|str[bh]?|movs|adds|subs)\s+[rwx]\d+\s*,|\bbx\s+lr\b|^\.(syntax|thumb)\b/i,
  'MIPS or RISC-V': /\b(l[iaw]|sw|addiu?|move|mv)\s+\$?[astv]\d\s*,/i,
  68000: /\b(move[aqm]?|dc|ds)\.[bwl]\b/i,
  'C, PHP, Pascal or make':
    /<\?php|^(function|procedure|typedef|static|return|begin|ifeq|ifneq)\b|^\$\w+\s*=|\w\s*[:+]=|[{}]$/i,
};

/** So many of our own lines settle it, which spares a long program the whole search. */
const PROOF = 20;
/** With no line of ours, so many errors, on most of its lines, speak for a processor that is not listed. */
const HOPELESS = 10;
const LONGEST_LINE = 200;

/** Whether a program is evidently not for the 8051. */
export function isForeign({ modules: [root], files, assembly }: Build): boolean {
  const errors = errorsOf(assembly).filter(({ span }) => span.file === root).length;
  if (errors === 0 || /\.[as]51$/i.test(root)) return false;

  const lines: string[] = [];
  let ours = 0;
  for (const line of splitLines(files.readText(root)?.text ?? '')) {
    const code = line
      .slice(0, LONGEST_LINE)
      .replace(/(;|\/\/|["']).*/, '')
      .trim();
    if (OURS.test(code) && ++ours === PROOF) return false;
    if (code !== '') lines.push(code);
  }
  const theirs = Math.max(...Object.values(THEIRS).map((pattern) => lines.filter((line) => pattern.test(line)).length));
  // One line proves nothing: it may be a slip by someone who learnt another processor first.
  return (theirs >= 2 && theirs > 4 * ours) || (ours === 0 && errors >= HOPELESS && errors > lines.length / 2);
}
