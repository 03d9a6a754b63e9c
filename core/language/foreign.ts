/** `.asm` and `.inc` belong to every processor, and to a few languages besides. */

/** What only an 8051 program says. */
const OURS =
  /\b([sal]jmp|[al]call|cjne|mov[cx]\s+(a\b|@)|dptr|anl|orl|xrl|subb)\b|\bmov\s+(a|p[0-3]|tmod)\s*,\s*[#@r]/i;

/** What each of the others says, and an 8051 program does not. */
const THEIRS: Readonly<Record<string, RegExp>> = {
  x86: /\b(mov\w{0,2}|xor|add|sub|cmp|lea|push|pop)\s+(%?[er]?([a-d]x|[sd]i|bp)|[a-d][lh])\b|\bint\s+(\d|0x)|^\s*(section\s+\.|\.model\b|syscall\b)|\b(endp|ptr\s+\[)/i,
  PIC: /\b(mov[lw][wf]|movf|b[sc]f|btfs[sc]|decfsz|clrf|retlw|banksel|__config)\b/i,
  AVR: /\b(ldi|rjmp|rcall|brne|breq|[sc]bi|sbi[sc])\s+\w|^\s*\.def\s/i,
  '6502, 6800 or 8085': /^\s*(\w+:?\s+)?(ld[axy]a?|st[axy]a?|jsr|rts|bne|beq|mvi|lxi|in[rx]|dc[rx])(\s+[^\s=]+)?\s*$/i,
  Z80: /\b(ld|ex)\s+(\(|([a-ehl]|bc|de|hl|sp|i[xy])\s*,)|\bjr\s+n?[zc]\s*,/i,
  ARM: /\b(ldr[bh]?|str[bh]?|movs|adds|subs)\s+[rwx]\d+\s*,|\bbx\s+lr\b|^\s*\.(syntax|thumb)\b/i,
  'MIPS or RISC-V': /\b(l[iaw]|sw|addiu?|move|mv)\s+\$?[astv]\d\s*,/i,
  68000: /\b(move[aqm]?|dc|ds)\.[bwl]\b/i,
  'C, PHP, Pascal or make':
    /<\?php|^\s*(function|procedure|typedef|static|return|begin|ifeq|ifneq)\b|\$\w+\s*=|\w\s*[:+]=|[{}]\s*$/i,
};

/** Enough lines to judge by, so that a long file costs no more than a short one. */
const SAMPLE = 400;
const LONGEST_LINE = 200;

/** Whether lines are evidently not for the 8051. */
export function isForeign(lines: readonly string[]): boolean {
  const sample: string[] = [];
  for (const line of lines) {
    const code = line.slice(0, LONGEST_LINE).replace(/(;|\/\/|["']).*/, '');
    if (code.trim() !== '' && sample.push(code) === SAMPLE) break;
  }
  const count = (pattern: RegExp): number => sample.filter((line) => pattern.test(line)).length;
  const theirs = Math.max(...Object.values(THEIRS).map(count));
  // One line proves nothing: it may be a slip by someone who learnt another processor first.
  return theirs >= 2 && theirs > 4 * count(OURS);
}
