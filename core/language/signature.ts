import type { Form } from '../isa/forms';
import { OPERAND_MEANINGS, referenceOf } from '../isa/reference';
import { counted } from '../text/numbers';
import { mayBecome, operandContext } from './operands';
import type { Cursor, Source } from './source';

export interface Signature {
  readonly label: string;
  readonly documentation: string;
  /** Each with its offsets in the label. */
  readonly parameters: { readonly label: [number, number]; readonly documentation: string }[];
}

export interface SignatureHelp {
  readonly signatures: Signature[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

/** The forms that the instruction at the cursor can still become. */
export function signatureHelp(source: Source, cursor: Cursor): SignatureHelp | undefined {
  const parts = source.partsBefore(cursor);
  if (!parts.mnemonic || parts.comment || parts.mnemonic.end >= cursor.column - 1) return undefined;
  const { forms, index, typed } = operandContext(source, parts);
  if (forms.length === 0) return undefined;
  const likeliest = forms.findIndex(({ operands }) => mayBecome(source, typed, operands[index]));
  return { signatures: forms.map(signatureOf), activeSignature: Math.max(likeliest, 0), activeParameter: index };
}

function signatureOf(form: Form): Signature {
  let end = form.mnemonic.length;
  return {
    label: form.name,
    documentation: `${counted(form.size, 'byte')}, ${counted(form.cycles, 'cycle')}. ${referenceOf(form).description}`,
    parameters: form.operands.map((kind) => {
      const start = end + 1;
      end = start + kind.length;
      return { label: [start, end], documentation: OPERAND_MEANINGS[kind] };
    }),
  };
}
