import fc from 'fast-check';

/** A line of C, and the locals that have a value where it starts, if it is a plain statement. */
export interface Line {
  text: string;
  known?: string[];
}

const TYPES = ['unsigned char', 'unsigned char', 'signed char', 'int', 'unsigned int', 'long'];
const OPERATORS = ['+', '-', '&', '|', '^', '*', '+'];

/** A program that keeps the register allocator and the optimiser busy. It ends by calling `done`. */
export function randomProgram(seed: number): Line[] {
  const dice = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 5000 });
  const below = (count: number) => (dice.pop() ?? 0) % count;
  const pick = <T>(items: T[]) => items[below(items.length)];
  const lines: Line[] = [];
  const add = (text: string, known?: string[]) => lines.push({ text, known: known && [...new Set(known)] });
  let serial = 0;

  function value(names: string[], depth = 0): string {
    const kind = below(depth > 1 ? 5 : 9);
    if (kind < 3) return pick(names);
    if (kind === 3) return String(below(100));
    if (kind === 4) return 'input';
    if (kind === 5) return `mix(${value(names, 2)})`;
    return `(${value(names, depth + 1)} ${pick(OPERATORS)} ${value(names, depth + 1)})`;
  }

  /** `counters` are read but never changed, so that every loop ends. */
  function block(outer: string[], counters: string[], depth: number) {
    const free = [...outer];
    const declared: string[] = [];
    for (let left = 2 + below(depth === 0 ? 7 : 3); left > 0; left--) {
      const names = [...free, ...counters];
      const target = pick(free);
      const nested = (head: string, more: string[] = []) => {
        add(`${head} {`);
        block(
          free.filter((name) => !more.includes(name)),
          [...counters, ...more],
          depth + 1,
        );
        add('}');
      };
      const kind = below(depth < 2 && free.length > 1 ? 13 : 8);
      if (kind < 2) {
        const name = depth > 0 && kind === 0 && !declared.includes(target) ? target : `v${serial++}`;
        add(
          `${pick(TYPES)} ${name} = ${value([...names.filter((other) => other !== name), 'input'])};`,
          names.filter((other) => other !== name),
        );
        declared.push(name);
        if (!free.includes(name)) free.push(name);
      } else if (kind < 4) add(`${target} = ${value(names)};`, names);
      else if (kind === 4) add(`${target} ${pick(['+=', '^=', '-='])} ${value(names)};`, names);
      else if (kind === 5) add(`${target}${pick(['++', '--', ' >>= 1', ' <<= 1'])};`, names);
      else if (kind < 8) add(`output = ${value(names)};`, names);
      else if (kind === 8) nested(`for (${target} = 0; ${target} < ${2 + below(3)}; ${target}++)`, [target]);
      else if (kind === 9)
        nested(`for (${pick(TYPES)} i${serial} = 3; i${serial} > 0; i${serial}--)`, [`i${serial++}`]);
      else if (kind === 10) {
        add(`switch (${value(names)} & 7) {`);
        for (let label = 0; label < 7; label++) {
          add(`case ${label}:`);
          add(`${pick([...free, 'output'])} = ${value(names, 2)};`, names);
          if (below(4) > 0) add('break;');
        }
        add('}');
      } else {
        nested(`if (${value(names)} & ${1 << below(3)})`);
        if (kind === 11) nested('else');
      }
    }
    add(`output = ${pick(free)} + ${pick(free)};`, [...free, ...counters]);
  }

  add('volatile unsigned char input = 77; volatile long output;');
  add('int mix(int x) { input += 37; return x * 3 + input; }');
  add('void done(void) { }');
  add(`void work(${pick(TYPES)} a, ${pick(TYPES)} b) {`);
  block(['a', 'b'], [], 0);
  add('}');
  add('void main(void) { work(5, 9); work(-3, 100); work(120, 2); done(); }');
  return lines;
}
