import fc from 'fast-check';

/** A seeded source of whole numbers below a bound, for generators that are plainer as loops. */
export function seeded(seed: number) {
  let pool: number[] = [];
  let refills = 0;
  const below = (bound: number) => {
    if (pool.length === 0) pool = fc.sample(fc.noBias(fc.nat()), { seed: seed * 1000 + refills++, numRuns: 2000 });
    return pool.pop()! % bound;
  };
  return { below, pick: <T>(items: readonly T[]) => items[below(items.length)] };
}

export type Random = ReturnType<typeof seeded>;
