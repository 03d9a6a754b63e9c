import type { Line } from './random-c';
import { Bench, compile } from './support';

/** The program writes each value to XRAM, after its line's number. */
const NOTE =
  '__xdata struct { int line; long value; } notes[8000]; __xdata unsigned int noted; ' +
  'void note(int line, long value) { notes[noted].line = line; notes[noted++].value = value; } ';

/** What the program itself says its locals are, by line, in the order in which it came there. */
async function valuesNoted(lines: Line[]) {
  const noting = lines.map(
    ({ text, known = [] }, index) => known.map((name) => `note(${index + 1}, ${name}); `).join('') + text,
  );
  const bench = new Bench(await compile(NOTE + noting.join('\n'), ['--model-large'])).runTo('done');
  const xram = new DataView(bench.machine.state.xram.buffer);
  const noted = lines.map((): number[] => []);
  for (let index = 0; index < xram.getUint16(bench.addressOf('noted'), true); index++) {
    const at = bench.addressOf('notes') + 6 * index;
    noted[xram.getInt16(at, true) - 1].push(xram.getInt32(at + 2, true));
  }
  return noted;
}

/** What the debugger says at the same lines of the program as it was written. */
async function valuesShown(lines: Line[], flags: string[]) {
  const bench = new Bench(await compile(lines.map(({ text }) => text).join('\n'), flags));
  const { machine, program } = bench;
  const starts = new Map(
    lines.map((_, index) => [program.lines.find(({ line }) => line === index + 1)?.address, index]),
  );
  const shown = lines.map((): (number | undefined)[] => []);
  for (const done = bench.addressOf('done'); machine.state.pc !== done && machine.state.cycles < 5e6; machine.step()) {
    const index = starts.get(machine.state.pc) ?? 0;
    for (const name of lines[index].known ?? []) shown[index].push(bench.value(name).number);
  }
  return shown;
}

/** Compares the two, for each set of flags. */
export async function compareWithProgram(lines: Line[], models: string[][]) {
  const noted = await valuesNoted(lines);
  const tally = { right: 0, unavailable: 0, wrong: [] as string[] };
  for (const flags of models) {
    for (const [index, shown] of (await valuesShown(lines, flags)).entries()) {
      const { text, known = [] } = lines[index];
      // The optimiser has dropped the line, or moved it out of a loop.
      if (shown.length !== noted[index].length) continue;
      for (const [at, value] of shown.entries()) {
        if (value === undefined) tally.unavailable++;
        else if (value === noted[index][at]) tally.right++;
        else
          tally.wrong.push(
            `${flags} line ${index + 1}, ${text} ${known[at % known.length]} is ${noted[index][at]}, not ${value}`,
          );
      }
    }
  }
  return tally;
}
