import { MarkupKind, Range } from 'vscode-languageserver';
import type { Hover, HoverParams } from 'vscode-languageserver';
import { FORMS_BY_MNEMONIC } from '../core/isa/forms';
import { intelHex } from '../core/text/numbers';
import type { Workspace } from './workspace';

/** The forms of the mnemonic under the cursor. */
export function hover({ documents }: Workspace, { textDocument, position }: HoverParams): Hover | undefined {
  const { line, character } = position;
  const text = documents.get(textDocument.uri)?.getText(Range.create(line, 0, line + 1, 0)) ?? '';
  const word = [...text.matchAll(/\w+/g)].find((match) => match.index + match[0].length >= character);
  const forms = FORMS_BY_MNEMONIC.get(word?.[0].toUpperCase() ?? '');
  if (!forms) return undefined;
  const rows = forms.map(
    ({ name, opcode, size, cycles, flags, page }) =>
      `| \`${name}\` | ${intelHex(opcode, 2)} | ${size} | ${cycles} | ${flags.join(' ')} | ${page} |`,
  );
  const value = ['| Form | Opcode | Bytes | Cycles | Flags | Page |', '|-|-|-|-|-|-|', ...rows].join('\n');
  return { contents: { kind: MarkupKind.Markdown, value } };
}
