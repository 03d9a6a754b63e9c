// What the live panel takes from the emulator: recording every pin, and 30 full frames a second.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Debugger } from '../core/debugger/debugger';
import { frameOf } from '../core/panel/frame';
import type { FrameQuery } from '../core/panel/frame';
import { PinRecorder } from '../core/panel/pin-recorder';
import { readProjectFile } from '../host/project';
import { diskFiles } from '../host/files';
import { firmware } from '../test/support/firmware';
import type { Setup } from '../test/support/firmware';
import { ROOT } from '../test/support/tools';
import { median, report } from './report';

const FRAME_MS = 33;
const ROUNDS = 61;
const SLICE = 20_000;
const QUERY: FrameQuery = {
  watches: ['A', 'DPTR', 'iram[0x30] + 1', 'P1.0'],
  memory: { space: 'iram', address: 0, length: 512 },
  waveform: { span: 2e6, width: 400 },
};

function example(folder: string): [string, Setup] {
  const { program, board } = readProjectFile(join(ROOT, 'examples', folder, 'probe51.json'), diskFiles);
  return [readFileSync(program!, 'utf8'), { board }];
}

const WORKLOADS: Record<string, [string, Setup?]> = {
  arithmetic: ['loop: ADD A,R2 | XCH A,R2 | RLC A | MOVX @DPTR,A | INC DPTR | SJMP loop'],
  'the 7-segment counter': example('counter'),
  'a keypad being scanned': example('keypad-lcd'),
  'a pin toggled flat out': ['loop: CPL P1.0 | SJMP loop'],
};

/** The share of its speed that the firmware loses. Frames with and without the panel take turns. */
function cost(source: string, setup?: Setup) {
  const { board, program, machine } = firmware(source, setup);
  const target = new Debugger(board, program);
  const recorder = new PinRecorder(target);

  function speed(watched: boolean) {
    recorder.setRecording(watched);
    const [cycles, began] = [machine.state.cycles, performance.now()];
    while (performance.now() < began + FRAME_MS) target.run(machine.state.cycles + SLICE);
    if (watched) Buffer.from(JSON.stringify(frameOf(target, recorder, QUERY)));
    return (machine.state.cycles - cycles) / (performance.now() - began);
  }

  target.resume();
  return 100 * (1 - median(Array.from({ length: ROUNDS }, () => speed(true) / speed(false))));
}

for (const [name, [source, setup]] of Object.entries(WORKLOADS))
  report(`speed lost to the panel: ${name}`, cost(source, setup), '%', { atMost: 10 });
// The worst that firmware can do: eight edges to record for each turn of the loop.
report('speed lost to the panel: a port toggled flat out', cost('loop: XRL P1,#0FFh | SJMP loop'), '%');
