/** A place in a user's file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** A mistake in what the user gave us, as opposed to a bug: it is shown without a stack trace. */
export class UserError extends Error {
  constructor(
    /** The message without the place. */
    readonly reason: string,
    readonly position?: Position,
  ) {
    super(position ? `${formatPosition(position)}: ${reason}` : reason);
  }
}

export function formatPosition({ file, line, column }: Position): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
