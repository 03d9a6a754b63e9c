import { FORMS, FORMS_BY_MNEMONIC } from '../core/isa/forms';
import type { Form } from '../core/isa/forms';
import { MANUAL, OPERAND_MEANINGS, referenceOf, titleOf } from '../core/isa/reference';
import { block, code, list, paragraphs, plain, table } from '../core/language/markdown';

const INTRODUCTION = `The ${FORMS.length} instruction forms, made from the editor's own tables by \`npm run generate\`. A cycle is 12 clocks. P follows A, and a write to PSW changes any flag. Pages are those of the ${MANUAL}.

An encoding is in hex, or in bits where the opcode holds a register number (\`nnn\`, \`i\`) or the top of an address (\`aaa\`). The assembler also takes \`JMP\` and \`CALL\` with a target, and chooses the form: see [the assembler](assembler.md).`;

function mnemonicSection(mnemonic: string, forms: readonly Form[]): string {
  const rows = forms.map((form) => {
    const { operation, encoding } = referenceOf(form);
    return [code(form.name), code(operation), code(encoding), form.size, form.cycles, form.flags.join(' '), form.page];
  });
  const { description, example } = referenceOf(forms[0]);
  return paragraphs(
    `## ${mnemonic}: ${titleOf(mnemonic)}`,
    forms.length === 1 ? description : `${code(forms[0].name)}: ${description}`,
    table(['Form', 'Operation', 'Encoding', 'Bytes', 'Cycles', 'Flags', 'Page'], rows),
    list([...new Set(forms.flatMap((form) => referenceOf(form).traps))].map(plain)),
    block(example),
  );
}

export function instructionsPage(): string {
  const operands = Object.entries(OPERAND_MEANINGS).map(([kind, meaning]) => [code(kind), meaning]);
  return paragraphs(
    '# Instructions',
    INTRODUCTION,
    table(['Operand', 'Meaning'], operands),
    ...[...FORMS_BY_MNEMONIC].map(([mnemonic, forms]) => mnemonicSection(mnemonic, forms)),
  );
}
