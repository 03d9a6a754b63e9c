import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble } from '../core/assembler';
import { errorsOf } from '../core/assembler/result';
import type { DialectId } from '../core/assembler/result';
import { DEFAULT_CHIP } from '../core/chips';
import { memoryFiles } from '../test/support/firmware';
import { findTool, folderWith, tool } from '../test/support/tools';
import { report, timed } from './report';

/** Twenty lines, 25 bytes. */
function routine(n: number) {
  return `; Routine ${n}: adds up a table and shows the result
LIMIT${n} EQU ${n % 200} + 1
ROUTINE${n}:
        MOV     R7,#LIMIT${n}       ; the count
        MOV     DPTR,#TABLE${n}
LOOP${n}: CLR   A
        MOVC    A,@A+DPTR
        ADD     A,TOTAL
        JNC     NEXT${n}
        SETB    P1.${n % 8}
NEXT${n}: INC   DPTR
        DJNZ    R7,LOOP${n}

        SHOW    R7
        JMP     DONE${n}
TABLE${n}:
        DB      'ab',LOW(ROUTINE${n})
DONE${n}: RET
; ----------------------------------------------------------------

`;
}

/** 100,000 such lines make more than 64 KB, so each 10,000 start at 0 again, for which there is one warning. */
function program(lines: number) {
  const routines = Array.from({ length: lines / 20 }, (_, n) => (n % 500 === 0 ? ' ORG 0\n' : '') + routine(n));
  return `TOTAL DATA 30h\nSHOW MACRO value\n MOV P2,value\n ENDM\n${routines.join('')} END\n`;
}

function run(source: string, dialect: DialectId | 'auto' = 'auto') {
  const files = memoryFiles({ 'main.asm': source });
  return () => errorsOf(assemble(['main.asm'], { chip: DEFAULT_CHIP, dialect }, files));
}

function warm(source: string, runs: number, dialect?: DialectId) {
  const action = run(source, dialect);
  const errors = action();
  if (errors.length > 0) throw new Error(errors[0].message);
  timed(runs, action);
  return timed(runs, action);
}

const small = warm(program(10_000), 21);
report('10,000 lines, warm', small, 'ms', { atMost: 50 });

report('100,000 lines, against 10,000', warm(program(100_000), 3) / small, 'times', { atMost: 15 });

if (findTool('sdas8051')) {
  const body = (n: number) =>
    `r${n}: mov r7,#${n % 200}\n1$: movc a,@a+dptr\n add a,0x30 ; sum\n djnz r7,1$\n lcall r${n}\n`;
  const source = ` .area CSEG (CODE)\n${Array.from({ length: 2000 }, (_, n) => body(n)).join('')}`;
  const folder = folderWith();
  writeFileSync(join(folder, 'main.asm'), source);
  const peer = timed(5, () => tool('sdas8051', ['-o', 'main.asm'], folder));
  report('10,000 lines, warm, against a run of sdas8051', warm(source, 11, 'sdas') / peer, 'times');
}

const RUNAWAYS = {
  'an endless macro': 'again MACRO\n again\n again\n ENDM\n again',
  'a repeat without end': ' REPT 60000\n REPT 60000\n MOV A,#1\n ENDM\n ENDM',
  'an endless %WHILE': '%WHILE (1) (NOP\n)',
  'a circular include': '$INCLUDE (main.asm)\n$INCLUDE (main.asm)',
  'a circular EQU': 'one EQU other\nother EQU one\n DB one',
  '50,000 parentheses': ` DB ${'('.repeat(50_000)}1${')'.repeat(50_000)}`,
};
for (const [name, source] of Object.entries(RUNAWAYS)) {
  if (run(source)().length === 0) throw new Error(`No error for ${name}.`);
  report(`the error for ${name}`, timed(1, run(source)), 'ms', { atMost: 2000 });
}
