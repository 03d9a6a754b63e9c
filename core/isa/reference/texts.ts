/** What an instruction does. `$1` and `$2` stand for its operands. */
export interface Text {
  readonly title: string;
  readonly description: string;
  readonly operation: string;
  readonly traps: readonly string[];
}

function text(title: string, description: string, operation: string, ...traps: string[]): Text {
  return { title, description, operation, traps };
}

const SUM_FLAGS = 'C is the carry out of bit 7, AC that out of bit 3, and OV marks a signed overflow.';
const NO_CARRY = 'C does not change, so it cannot tell you of the wrap.';
const CALL = 'Pushes the address of the next instruction, low byte first, and jumps to the target.';
const NO_ZERO_FLAG = 'There is no zero flag: this looks at A itself, not at the last result.';
const PAGE_FROM_P2 = 'R0 or R1 gives only the low byte of the address. The high byte is whatever P2 holds.';

/** For the mnemonics that no one text below covers. */
export const GROUP_TITLES: Readonly<Partial<Record<string, string>>> = {
  CALL: 'Call, in the form that the assembler chooses',
  JMP: 'Jump through a table, or in the form that the assembler chooses',
  MOVC: 'Read code memory',
  MOVX: 'Read or write external RAM',
};

/** By the name of a form, or else by its mnemonic. */
export const TEXTS: Readonly<Record<string, Text>> = {
  ACALL: text('Call within the 2 KB page', CALL, 'push PC; PC ← target'),
  ADD: text('Add', `Adds $2 to A. ${SUM_FLAGS}`, 'A ← A + $2'),
  ADDC: text(
    'Add with carry',
    `Adds $2 and C to A. ${SUM_FLAGS}`,
    'A ← A + $2 + C',
    'Begin a sum of several bytes with ADD, or clear C first.',
  ),
  AJMP: text('Jump within the 2 KB page', 'Jumps to the target.', 'PC ← target'),
  ANL: text('Bitwise AND', 'Clears each bit of $1 that is 0 in $2.', '$1 ← $1 AND $2'),
  'ANL C,bit': text('AND a bit into the carry', 'Clears C if the bit is 0.', 'C ← C AND bit'),
  'ANL C,/bit': text('AND an inverted bit into the carry', 'Clears C if the bit is 1.', 'C ← C AND NOT bit'),
  CJNE: text(
    'Compare, and jump if not equal',
    'Jumps if $1 differs from $2. C becomes 1 if the first is less, as unsigned bytes, and otherwise 0.',
    'C ← $1 < $2; if $1 ≠ $2: PC ← target',
    'C changes whether or not it jumps.',
  ),
  CLR: text('Clear', 'Sets $1 to 0.', '$1 ← 0'),
  CPL: text('Complement', 'Inverts $1.', '$1 ← NOT $1'),
  DA: text(
    'Decimal adjust',
    'Turns the sum of two packed BCD bytes back into BCD. C set means that the sum is over 99.',
    'if AC or low digit > 9: A ← A + 06h; if C or high digit > 9: A ← A + 60h',
    'It works only straight after ADD or ADDC: not after INC or SUBB, and not to convert a binary number.',
    'It can set C, but never clears it.',
  ),
  DEC: text('Decrement', 'Takes 1 from $1; 00h wraps to FFh.', '$1 ← $1 − 1', NO_CARRY),
  DIV: text(
    'Divide',
    'Divides A by B, as unsigned bytes. A gets the quotient and B the remainder. C and OV become 0.',
    'A, B ← A ÷ B, A mod B',
    'If B is 0, OV becomes 1, and A and B hold no result.',
  ),
  DJNZ: text(
    'Decrement, and jump if not zero',
    'Takes 1 from $1, and jumps unless that leaves 0.',
    '$1 ← $1 − 1; if $1 ≠ 0: PC ← target',
    'A count of 0 goes round 256 times.',
  ),
  INC: text('Increment', 'Adds 1 to $1; FFh wraps to 00h.', '$1 ← $1 + 1', NO_CARRY),
  'INC DPTR': text(
    'Increment the data pointer',
    'Adds 1 to the 16 bits of DPTR; FFFFh wraps to 0000h.',
    'DPTR ← DPTR + 1',
    'There is no DEC DPTR.',
  ),
  JB: text('Jump if a bit is set', 'Jumps if the bit is 1.', 'if bit = 1: PC ← target'),
  JBC: text(
    'Jump if a bit is set, and clear it',
    'If the bit is 1, clears it and jumps. No interrupt can come between the test and the clearing.',
    'if bit = 1: bit ← 0, PC ← target',
  ),
  JC: text('Jump if carry', 'Jumps if C is 1.', 'if C = 1: PC ← target'),
  JMP: text(
    'Jump through a table',
    'Jumps to DPTR plus A, an unsigned byte.',
    'PC ← DPTR + A',
    'A counts bytes, not entries: double it for a table of AJMPs, and triple it for one of LJMPs.',
  ),
  JNB: text('Jump if a bit is clear', 'Jumps if the bit is 0.', 'if bit = 0: PC ← target'),
  JNC: text('Jump if no carry', 'Jumps if C is 0.', 'if C = 0: PC ← target'),
  JNZ: text('Jump if A is not zero', 'Jumps if any bit of A is 1.', 'if A ≠ 0: PC ← target', NO_ZERO_FLAG),
  JZ: text('Jump if A is zero', 'Jumps if every bit of A is 0.', 'if A = 0: PC ← target', NO_ZERO_FLAG),
  LCALL: text('Call anywhere', CALL, 'push PC; PC ← target'),
  LJMP: text('Jump anywhere', 'Jumps to the target, anywhere in the 64 KB of code.', 'PC ← target'),
  MOV: text('Move', 'Copies $2 to $1.', '$1 ← $2'),
  'MOV direct,direct': text(
    'Move',
    'Copies the byte at the second address to the first.',
    '[first] ← [second]',
    'In the machine code the source address comes first.',
  ),
  'MOVC A,@A+DPTR': text(
    'Read code memory',
    'Loads A with the byte of code memory at DPTR plus A.',
    'A ← code[DPTR + A]',
    'It overwrites the index in A, so a loop must load A again each time round.',
  ),
  'MOVC A,@A+PC': text(
    'Read code memory nearby',
    'Loads A with the byte of code memory at PC plus A.',
    'A ← code[PC + A]',
    'PC is the address of the next instruction: add to A the bytes between there and the table.',
  ),
  'MOVX @DPTR,A': text('Write external RAM', 'Stores A in external RAM at DPTR.', 'xram[DPTR] ← A'),
  'MOVX @Ri,A': text('Write external RAM', 'Stores A in external RAM at R0 or R1.', 'xram[P2:Ri] ← A', PAGE_FROM_P2),
  'MOVX A,@DPTR': text('Read external RAM', 'Loads A from external RAM at DPTR.', 'A ← xram[DPTR]'),
  'MOVX A,@Ri': text('Read external RAM', 'Loads A from external RAM at R0 or R1.', 'A ← xram[P2:Ri]', PAGE_FROM_P2),
  MUL: text(
    'Multiply',
    'Multiplies A by B, as unsigned bytes. A gets the low byte and B the high. OV tells that B is not 0; C becomes 0.',
    'B:A ← A × B',
  ),
  NOP: text('No operation', 'Passes one machine cycle.', 'PC ← PC + 1'),
  ORL: text('Bitwise OR', 'Sets each bit of $1 that is 1 in $2.', '$1 ← $1 OR $2'),
  'ORL C,bit': text('OR a bit into the carry', 'Sets C if the bit is 1.', 'C ← C OR bit'),
  'ORL C,/bit': text('OR an inverted bit into the carry', 'Sets C if the bit is 0.', 'C ← C OR NOT bit'),
  POP: text(
    'Pop from the stack',
    'Moves the byte on top of the stack to the address.',
    '$1 ← iram[SP]; SP ← SP − 1',
    'It takes an address: write ACC for A, and AR0 to AR7 for the registers.',
    'Pop in the opposite order to the pushes.',
  ),
  PUSH: text(
    'Push on the stack',
    'Puts $1 on the stack, which grows upwards.',
    'SP ← SP + 1; iram[SP] ← $1',
    'It takes an address: write ACC for A, and AR0 to AR7 for the registers.',
    'After a reset SP is 07h, so the stack runs over register banks 1 to 3 unless you move it.',
  ),
  RET: text(
    'Return from a subroutine',
    'Pops the return address, high byte first, and goes on there.',
    'pop PC',
    'An interrupt handler needs RETI: after RET its priority level stays blocked.',
  ),
  RETI: text(
    'Return from an interrupt',
    'Pops the return address, goes on there, and lets interrupts of the same priority in again.',
    'pop PC; end the interrupt',
    'It restores neither PSW nor A: the handler must save them itself.',
    'One more instruction runs before the next interrupt is taken.',
  ),
  RL: text('Rotate left', 'Moves each bit of A one place up; bit 7 goes to bit 0.', 'A ← A.6…A.0, A.7'),
  RLC: text(
    'Rotate left through the carry',
    'Moves each bit of A one place up; bit 7 goes to C, and C to bit 0.',
    'C, A ← A.7, A.6…A.0, C',
    'Clear C first for a plain shift, which doubles A.',
  ),
  RR: text('Rotate right', 'Moves each bit of A one place down; bit 0 goes to bit 7.', 'A ← A.0, A.7…A.1'),
  RRC: text(
    'Rotate right through the carry',
    'Moves each bit of A one place down; bit 0 goes to C, and C to bit 7.',
    'A, C ← C, A.7…A.1, A.0',
    'Clear C first for a plain shift, which halves A.',
  ),
  SETB: text('Set a bit', 'Sets $1 to 1.', '$1 ← 1'),
  SJMP: text('Jump nearby', 'Jumps to the target.', 'PC ← target'),
  SUBB: text(
    'Subtract with borrow',
    'Takes $2 and C from A. C is the borrow into bit 7, AC that into bit 3, and OV marks a signed overflow.',
    'A ← A − $2 − C',
    'There is no subtraction without the borrow: clear C first.',
  ),
  SWAP: text('Swap the halves of A', 'Exchanges the high and the low four bits of A.', 'A.7…A.4 ↔ A.3…A.0'),
  XCH: text('Exchange', 'Exchanges A with $2.', 'A ↔ $2'),
  XCHD: text(
    'Exchange the low digits',
    'Exchanges the low four bits of A with those of $2. The high bits stay.',
    'A.3…A.0 ↔ $2.3…0',
  ),
  XRL: text('Bitwise exclusive OR', 'Inverts each bit of $1 that is 1 in $2.', '$1 ← $1 XOR $2'),
};
