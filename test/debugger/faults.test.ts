import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseChecks } from '../../core/debugger/faults';
import { folderWith, needs, probe51, ROOT, tool } from '../support/tools';
import { debugging } from './debugging';

const handling = (handler: string) =>
  `LJMP main | ORG 0Bh | ${handler} | main: MOV TMOD,#2 | MOV IE,#82h | SETB TR0 | SJMP $`;
const SERIAL = 'MOV SCON,#80h';

/** The check; firmware that fails it, the line and what is said; and the same firmware put right. */
const CASES: [check: string, wrong: string, line: string, said: RegExp, right: string][] = [
  [
    'stack-overflow',
    'a: PUSH B | SJMP a',
    'a: PUSH B',
    /SP is 7Fh and RAM ends at 7Fh.*PUSH without its POP/,
    'MOV SP,#7Eh | PUSH B | SJMP $',
  ],
  ['stack-overflow', 'a: ACALL a', 'a: ACALL a', /60 calls are under way.*recursion/, 'a: ACALL b | SJMP a | b: RET'],
  [
    'stack-overflow',
    `MOV SP,#7Eh | ${handling('RETI')}`,
    'SJMP $',
    /^The timer 0 interrupt overflows/,
    `MOV SP,#7Dh | ${handling('RETI')}`,
  ],
  [
    'undefined-opcode',
    'NOP | DB 0A5h',
    'DB 0A5h',
    /A5h at main.asm:2 is undefined on the 8051/,
    'MOV A,#0A5h | SJMP $',
  ],
  [
    'stack-into-variables',
    'count DATA 0Ah | ACALL a | a: PUSH B',
    'a: PUSH B',
    /grow into the variable count at 0Ah/,
    'count DATA 0Ah | DSEG AT 30h | my_stack: DS 8 | CSEG | MOV SP,#my_stack-1 | ACALL a | a: SJMP $',
  ],
  [
    'stack-into-variables',
    'ready BIT 3 | a: PUSH B | SJMP a',
    'a: PUSH B',
    /variable ready at 20h/,
    'ready BIT 3 | MOV SP,#20h | PUSH B | SJMP $',
  ],
  [
    'handler-registers',
    handling('DEC A | INC R2 | SETB C | RETI'),
    'RETI',
    /changed A \(00h → 0FFh\), PSW \(00h → 80h\), R2 \(00h → 01h\) under the code at main.asm:10/,
    handling('PUSH PSW | PUSH ACC | SETB RS0 | DEC A | INC R2 | POP ACC | POP PSW | CPL F0 | RETI'),
  ],
  [
    'handler-registers',
    handling('PUSH B | RETI'),
    'RETI',
    /leaves a byte on the stack/,
    handling('PUSH B | POP B | RETI'),
  ],
  [
    'handler-ret',
    handling('RET'),
    'RET',
    /timer 0 interrupt ends in RET at main.asm:3.*Use RETI/,
    handling('ACALL open | RET | open: RETI'),
  ],
  [
    'uninitialized-read',
    'count DATA 30h | NOP | INC count',
    'INC count',
    /reads count \(internal RAM 30h\), which has never been written/,
    'PUSH 0 | POP 0 | MOV 30h,#1 | INC 30h | SJMP $',
  ],
  [
    'uninitialized-read',
    'SETB 20h.0 | MOV C,20h.1',
    'MOV C,20h.1',
    /bit 1 of internal RAM 20h/,
    'SETB 20h.0 | MOV C,20h.0 | SJMP $',
  ],
  [
    'uninitialized-read',
    'MOVX @DPTR,A | INC DPTR | MOVX A,@DPTR',
    'MOVX A,@DPTR',
    /XRAM 0001h/,
    'MOVX @DPTR,A | MOVX A,@DPTR | SJMP $',
  ],
  ['missing-address', 'NOP | MOV 0C8h,#4', 'MOV 0C8h,#4', /SFR 0C8h, which the 8051 lacks/, 'MOV 88h,#4 | SJMP $'],
  [
    'missing-address',
    'MOV R0,#80h | MOV @R0,A',
    'MOV @R0,A',
    /RAM address 80h, but the 8051's RAM ends at 7Fh/,
    'MOV R0,#80h | MOVX @R0,A | DEC R0 | MOV @R0,A | SJMP $',
  ],
  [
    'sbuf-overrun',
    `${SERIAL} | MOV SBUF,#1 | MOV SBUF,#2`,
    'MOV SBUF,#2',
    /still being sent.*Wait for TI/,
    `${SERIAL} | MOV SBUF,#1 | JNB TI,$ | MOV SBUF,#2 | SJMP $`,
  ],
  [
    'interrupt',
    handling('RETI'),
    'RETI',
    /timer 0 interrupt is taken ahead of main.asm:7/,
    'MOV TMOD,#2 | SETB TR0 | SJMP $',
  ],
];

describe('fault checks', () => {
  for (const [check, wrong, line, said, right] of CASES) {
    it(`${check}: ${said.source.replaceAll('\\', '')}`, () => {
      const chip = debugging(wrong, { chip: '8051', faults: `none,${check}` });
      const stopped = chip.go(2000)!;
      const cycles = chip.get('cycles');
      assert.deepEqual([stopped.check?.id, chip.here()], [check, line]);
      assert.match(stopped.explanation!, said);

      chip.target.setChecks([]);
      assert.equal(chip.go(1), undefined);
      chip.target.stop({ reason: 'pause' });
      chip.target.setChecks([stopped.check!]);
      assert.deepEqual([chip.goBack(), chip.get('cycles')], [stopped, cycles], 'the way back finds it too');

      assert.equal(debugging(right, { chip: '8051', faults: check }).go(2000), undefined);
    });
  }

  it('stops where SP would wrap round, on a chip with all 256 bytes', () => {
    const chip = debugging('a: PUSH B | SJMP a');
    assert.match(chip.go()!.explanation!, /SP is 0FFh and RAM ends at 0FFh/);
    chip.has({ SP: 0xff });
  });

  it('says how execution came to unprogrammed memory', () => {
    const why = (source: string) => debugging(source).go()!.explanation!;
    assert.match(why('NOP'), /at 0001h.*ends at main.asm:1 without a jump/);
    assert.match(why('LJMP 100h'), /at 0100h.*jump to a wrong address/);
    assert.match(why('NOP | LCALL 100h'), /The call at main.asm:2/);
    assert.match(why('ORG 100h | NOP'), /Nothing is at the reset address/);
    assert.match(why('LJMP a | ORG 30h | a: MOV IE,#88h | SETB TF1 | SJMP $'), /vector of the timer 1 interrupt/);
  });

  it('goes past a fault when told to go on', () => {
    const chip = debugging('DB 0A5h | INC R0 | DB 0A5h', { chip: '8052' });
    assert.deepEqual(
      [1, 2].map(() => chip.go() && chip.get('PC')),
      [0, 2],
    );
  });

  it('knows what was written before the check was turned on, by the user too, and tells of an address once', () => {
    const chip = debugging('MOV 30h,#0 | NOP | loop: MOV A,30h | MOV A,31h | MOV A,32h | SJMP loop').to('NOP');
    chip.machine.input({ kind: 'write', space: 'iram', address: 0x31, bytes: [0] });
    chip.target.setChecks(parseChecks('uninitialized-read'));
    assert.deepEqual(chip.go() && chip.here(), 'MOV A,32h');
    assert.equal(chip.go(100), undefined);
  });
});

describe('probe51 run --faults', () => {
  const folder = folderWith({ 'main.asm': ' INC 30h\n' });
  const run = (...flags: string[]) => probe51(['run', 'main.asm', '--max-cycles', '50', ...flags], folder);

  it('adds checks to the default ones, and takes them away', () => {
    assert.match(run().stderr, /^probe51: error: Execution has run into unprogrammed memory at 0002h/);
    const { status, stderr } = run('--faults', 'uninitialized-read', '--state', 'state.json');
    assert.match(stderr, /main.asm:1:1: error: INC 30h at main.asm:1 reads internal RAM 30h/);
    assert.deepEqual([status, JSON.parse(readFileSync(join(folder, 'state.json'), 'utf8')).reason], [2, 'fault']);
    assert.equal(run('--faults', 'all,no-unprogrammed,no-uninitialized-read').status, 0);
    assert.equal(run('--faults', 'none').status, 0);
  });

  it('refuses a name that it does not know', () => {
    const { status, stderr } = run('--faults', 'handler-reti');
    assert.deepEqual(
      [status, stderr],
      [1, 'probe51: error: --faults: "handler-reti" is not a fault check. Did you mean "handler-ret"?\n'],
    );
  });

  describe('on programs from SDCC', () => {
    needs('sdcc');
    for (const [name, ...flags] of [['interrupts'], ['float', '--stack-auto'], ['sieve', '--model-large']]) {
      it(`raises no false alarm with all checks: ${name}`, () => {
        const folder = folderWith();
        tool('sdcc', ['--debug', '-DROUNDS=1', ...flags, join(ROOT, 'bench', 'workloads', `${name}.c`)], folder);
        const { status, stderr } = probe51(['run', `${name}.ihx`, '--faults', 'all', '--until', 'done'], folder);
        assert.deepEqual([status, stderr], [0, '']);
      });
    }
  });
});
