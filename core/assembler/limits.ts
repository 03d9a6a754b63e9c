/** Bounds far above real programs, so that a runaway source ends in an error instead of a hang. */
export const LIMITS = {
  /** Macro calls, repeated blocks and includes inside one another. */
  nesting: 100,
  /** Read in all, counting each expansion and each include. */
  lines: 200_000,
  characters: 12_000_000,
  /** Operators and parentheses in one expression. */
  operators: 500,
  /** Rounds in which addresses may still move. */
  passes: 100,
  diagnostics: 1000,
} as const;
