// An hour of simulated time under the debugger: a 1 kHz interrupt, a UART that never rests, and a line typed each second.
import assert from 'node:assert/strict';
import { Debugger } from '../core/debugger/debugger';
import { firmware } from '../test/support/firmware';
import { memoryInUse, report } from './report';

const CYCLES_PER_SECOND = 921_600;
const LINE = Buffer.from('PRINT 6*7\r');
const SOURCE = `
        LJMP    main
        ORG     23h
        LJMP    serial
        ORG     2Bh
        CLR     TF2
        CPL     P1.7
        RETI
serial: JBC     TI,send
        CLR     RI
        INC     30h
        RETI
send:   MOV     SBUF,R2
        RETI
main:   MOV     TMOD,#20h
        MOV     TH1,#253
        MOV     RCAP2H,#HIGH(-922)
        MOV     RCAP2L,#LOW(-922)
        SETB    TR1
        SETB    TR2
        MOV     SCON,#52h
        MOV     IE,#0B0h
work:   INC     R2
        MOV     A,R2
        MOVX    @DPTR,A
        INC     DPTR
        SJMP    work`;

const { board, program, machine } = firmware(SOURCE, { clock: 11_059_200 });
const target = new Debugger(board, program);
let sent = 0;
target.onOutput = () => sent++;
// The UART has to be set up before the first line.
target.run(1000);

function memoryAfter(minutes: number) {
  while (machine.state.cycles < minutes * 60 * CYCLES_PER_SECOND) {
    machine.input({ kind: 'uart', bytes: LINE, flowControl: false });
    for (const end = machine.state.cycles + CYCLES_PER_SECOND; machine.state.cycles < end;) assert.ok(!target.run(end));
  }
  return memoryInUse();
}

const [early, late] = [memoryAfter(10), memoryAfter(60)];
assert.equal(machine.peek('iram', 0x30), (3600 * LINE.length) % 256);
const detail = `${late.toFixed(0)} MB, ${(sent / 1e6).toFixed(1)} million bytes sent`;
report('memory after an hour, to that after ten minutes', late / early, 'x', { atMost: 1.1 }, detail);
