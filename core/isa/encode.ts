import { byteOrder, operandSize } from './forms';
import type { Form } from './forms';

/** The inverse of `decode`. Values are cut to size: checking their range is the caller's job. */
export function encode(form: Form, values: readonly number[], address: number): number[] {
  const bytes = [form.opcode];
  for (const index of byteOrder(form)) {
    const kind = form.operands[index];
    const value = kind === 'rel' ? values[index] - (address + form.size) : values[index];
    if (kind === 'Rn' || kind === '@Ri') bytes[0] |= value;
    if (kind === 'addr11') bytes[0] |= (value >> 3) & 0xe0;
    if (operandSize(kind) === 2) bytes.push((value >> 8) & 0xff);
    if (operandSize(kind) >= 1) bytes.push(value & 0xff);
  }
  return bytes;
}
