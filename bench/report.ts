export interface Target {
  atLeast?: number;
  atMost?: number;
}

/** Prints a figure. One that misses its target makes the benchmark fail. */
export function report(what: string, value: number, unit: string, { atLeast, atMost }: Target = {}, detail = '') {
  const missed = !(value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity));
  const target = atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : '';
  const figure = `${Number(value.toPrecision(3))} ${unit}`;
  console.log(
    `  ${what.padEnd(52)}${figure.padEnd(16)}${target.padEnd(15)}${missed ? 'MISSED ' : ''}${detail}`.trimEnd(),
  );
  if (missed) process.exitCode = 1;
}

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of some runs, in milliseconds. */
export function timed(runs: number, action: () => unknown) {
  return median(
    Array.from({ length: runs }, () => {
      const start = performance.now();
      action();
      return performance.now() - start;
    }),
  );
}

/** In megabytes, after a collection. */
export function memoryInUse() {
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}
