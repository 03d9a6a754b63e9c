import type { Form } from './forms';

/** What an instruction does with an operand. */
export type Role = 'read' | 'write' | 'both';

/** Any other instruction reads its first operand and then changes it. */
const FIRST_ROLES: Partial<Record<string, Role>> = {
  MOV: 'write',
  MOVC: 'write',
  MOVX: 'write',
  CLR: 'write',
  SETB: 'write',
  POP: 'write',
  PUSH: 'read',
  CJNE: 'read',
  JB: 'read',
  JNB: 'read',
};

export function roleOf({ mnemonic }: Form, operand: number): Role {
  if (operand === 0) return FIRST_ROLES[mnemonic] ?? 'both';
  return mnemonic.startsWith('XCH') ? 'both' : 'read';
}
