import { closeSync, openSync, writeSync } from 'node:fs';
import type { Board } from '../core/board/board';
import { VcdWriter } from '../core/board/vcd';
import { PIN_COUNT } from '../core/chips/pins';
import { withFile, writeFile } from '../host/files';

const VCD_BUFFER = 1 << 16;

export function writeState(file: string, reason: string, { machine, devices }: Board): void {
  const { pc, cycles, instructions, memory, xram } = machine.state;
  const { sfrs, ramSize } = machine.chip;
  const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');
  const sfr = Object.fromEntries(sfrs.map(({ name, address }) => [name, machine.peek('sfr', address)]));
  const board = devices.reports();
  const state = {
    reason,
    pc,
    cycles,
    instructions,
    sfr,
    board,
    iram: hex(memory.subarray(0, ramSize)),
    xram: hex(xram),
  };
  writeFile(file, `${JSON.stringify(state, undefined, 2)}\n`);
}

/** Writes every pin's waveform as it happens. Returns a function that completes the file. */
export function recordVcd(file: string, { machine, clock }: Board): () => void {
  const handle = withFile('write', file, () => openSync(file, 'w'));
  let pending = '';
  const flush = (): void => {
    withFile('write', file, () => writeSync(handle, pending));
    pending = '';
  };
  const pins = Array.from({ length: PIN_COUNT }, (_, pin) => pin);
  const vcd = new VcdWriter(pins, clock, (text) => {
    if ((pending += text).length > VCD_BUFFER) flush();
  });
  const { ports } = machine.peripherals;
  vcd.record(0, ports.state);
  ports.listen(-1, (_levels, _changed, time) => vcd.record(time, ports.state));
  return () => {
    vcd.end(machine.state.cycles);
    flush();
    closeSync(handle);
  };
}
