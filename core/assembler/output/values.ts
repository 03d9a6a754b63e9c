/** Final values, with an error or a warning for each that is missing or does not fit. */
import { intelHex } from '../../text/numbers';
import type { Build } from '../build';
import { addressKind } from '../expressions/evaluate';
import type { Complaints } from '../expressions/evaluate';
import type { Expression, NameUse, Place } from '../model';
import type { Scope } from '../scope';
import type { Range } from '../syntax/tokens';
import { missingName } from './missing-names';

export type Field = 'byte' | 'word' | 'direct' | 'bit' | 'code';

const FIELDS: Readonly<Record<Field, { lowest: number; highest: number; problem: string }>> = {
  byte: { lowest: -0x100, highest: 0xff, problem: 'does not fit in a byte' },
  word: { lowest: -0x10000, highest: 0xffff, problem: 'does not fit in 16 bits' },
  direct: { lowest: 0, highest: 0xff, problem: 'is not a direct address: they end at 0FFh' },
  bit: { lowest: 0, highest: 0xff, problem: 'is not a bit address: they end at 0FFh' },
  code: { lowest: -0x10000, highest: 0xffff, problem: 'is not a code address: they end at 0FFFFh' },
};

function shown(value: number): string {
  return value < 0 ? `${value}` : `${value} (${intelHex(value, 2)})`;
}

export class Values implements Complaints {
  constructor(
    private readonly build: Build,
    private readonly scopes: readonly Scope[],
  ) {}

  of(expression: Expression, place: Place): number | undefined {
    return this.build.evaluator.value(expression, place, this);
  }

  /** A value that is to go in a field of some size. */
  fitted(expression: Expression, field: Field, place: Place): number | undefined {
    const value = this.of(expression, place);
    const { lowest, highest, problem } = FIELDS[field];
    if (value === undefined || (value >= lowest && value <= highest)) return value;
    const { dialect, report } = this.build;
    // To a 16-bit tool these are the negative bytes.
    if (field === 'byte' && dialect.negatives === 'unsigned 16-bit' && value >= 0xff00 && value <= 0xffff) return value;
    // This is how sdas programs take the low byte of an address.
    if (field === 'byte' && dialect.asxxxx && addressKind(expression, place).memory) return value;
    const message = `${shown(value)} ${problem}.`;
    if (dialect.truncates)
      report.warning(
        place.line,
        expression,
        `${message} Like ${dialect.name}, this keeps ${intelHex(value & highest, 2)}.`,
      );
    else report.error(place.line, expression, field === 'byte' ? `${message} LOW and HIGH give its halves.` : message);
    return value;
  }

  noValue(use: NameUse, { line }: Place): void {
    const mistake = missingName(use, line, this.scopes, this.build);
    if (mistake) this.build.report.caught(line, mistake);
  }

  impossible(range: Range, message: string, { line }: Place): void {
    this.build.report.error(line, range, message);
  }
}
