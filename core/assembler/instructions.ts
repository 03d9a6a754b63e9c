import { encode } from '../isa/encode';
import { FORMS_BY_MNEMONIC } from '../isa/forms';
import type { Form, OperandKind } from '../isa/forms';
import { didYouMean } from '../text/nearest';
import { LineError, spanOf } from './tokens';
import type { Token } from './tokens';

const FIXED: readonly string[] = ['A', 'AB', 'C', 'DPTR', '@DPTR', '@A+DPTR', '@A+PC'];

function kindsOf(operand: readonly Token[]): readonly string[] {
  const text = operand.map(({ upper }) => upper).join('');
  if (FIXED.includes(text)) return [text];
  if (/^R[0-7]$/.test(text)) return ['Rn'];
  if (text.startsWith('@')) return /^@R[01]$/.test(text) ? ['@Ri'] : [];
  if (text.startsWith('#')) return ['#data', '#data16'];
  return text.startsWith('/') ? ['/bit'] : ['direct', 'bit', 'rel', 'addr11', 'addr16'];
}

export function chooseForm(mnemonic: Token, operands: readonly Token[][]): Form {
  const forms = FORMS_BY_MNEMONIC.get(mnemonic.upper);
  if (!forms) {
    const hint = didYouMean(mnemonic.text, FORMS_BY_MNEMONIC.keys());
    throw new LineError(`"${mnemonic.text}" is not an instruction or a directive.${hint}`, spanOf([mnemonic]));
  }
  const kinds = operands.map(kindsOf);
  const form = forms.find(
    (one) => one.operands.length === kinds.length && one.operands.every((kind, at) => kinds[at].includes(kind)),
  );
  if (form) return form;
  const message = `${mnemonic.upper} does not take these operands. It has ${forms.map(({ name }) => name).join('; ')}.`;
  throw new LineError(message, spanOf([mnemonic, ...operands.flat()]));
}

export function encodeInstruction(
  form: Form,
  operands: readonly Token[][],
  address: number,
  valueOf: (tokens: Token[]) => number,
): number[] {
  const values = form.operands.map((kind, at) => {
    const tokens = operands[at];
    if (FIXED.includes(kind)) return 0;
    if (kind === 'Rn' || kind === '@Ri') return Number(tokens[tokens.length - 1].text[1]);
    const expression = /^[#/]/.test(kind) ? tokens.slice(1) : tokens;
    if (expression.length === 0) throw new LineError('A value is missing after this.', spanOf(tokens));
    const value = valueOf(expression);
    const problem = rangeProblem(kind, value, address + form.size);
    if (problem) throw new LineError(problem, spanOf(tokens));
    return value;
  });
  return encode(form, values, address);
}

export function rangeProblem(kind: OperandKind, value: number, next: number): string | undefined {
  if (kind === 'rel') {
    const distance = ((value - next) << 16) >> 16;
    const excess = Math.max(distance - 127, -128 - distance);
    return excess > 0 ? `The target is ${excess} bytes out of a short jump's reach.` : undefined;
  }
  if (kind === 'addr11') return (value ^ next) & 0xf800 ? 'The target lies in another 2 KB page.' : undefined;
  if (kind === 'addr16' || kind === '#data16' || value <= 0xff || (kind === '#data' && value >= 0xff00))
    return undefined;
  return `${value} does not fit in a byte.`;
}
