import type { Statement } from '../../assembler/result';
import { durationOf } from '../../chips/time';
import type { Form } from '../../isa/forms';
import { MANUAL, referenceOf, titleOf } from '../../isa/reference';
import { counted, formatHertz, hexBytes, intelHex } from '../../text/numbers';
import { block, code, facts, lines, list, paragraphs, plain, sections, table } from '../markdown';
import type { Part } from '../markdown';
import { formsOf } from '../operands';

const MOST_BYTES = 16;

/**
 * The manual's page on a form, kept short since an editor's hover is about twelve lines high.
 * `bytes` and `effect` tell of the line under the cursor.
 */
export function describeForm(form: Form, clock: number, bytes: Part, effect: Part): string {
  const { title, description, operation, encoding, traps, example } = referenceOf(form);
  const time = `${counted(form.cycles, 'cycle')} (${durationOf(form.cycles, clock)} at ${formatHertz(clock)})`;
  return sections(
    paragraphs(
      lines(`**${code(form.name)}** — ${title}: ${code(operation)}`, description),
      lines(
        facts(counted(form.size, 'byte'), time, `flags: ${flagsOf(form)}`),
        facts(`Encoding ${code(encoding)}`, bytes),
      ),
      effect,
      list(traps.map(plain)),
    ),
    paragraphs(block(example), `*${MANUAL}, page ${form.page}*`),
  );
}

/** For a line that does not say yet which of them it means. */
export function describeForms(mnemonic: string): string {
  const rows = formsOf(mnemonic).map((form) => {
    const { operation } = referenceOf(form);
    return [code(form.name), code(operation), form.size, form.cycles, flagsOf(form), form.page];
  });
  return paragraphs(
    `**${mnemonic}** — ${titleOf(mnemonic)}`,
    table(['Form', 'Operation', 'Bytes', 'Cycles', 'Flags', 'Page'], rows),
  );
}

/** The bytes that a line made, and where. */
export function describeBytes([{ address, bytes }, ...others]: readonly Statement[]): string {
  const shown = hexBytes(bytes.slice(0, MOST_BYTES));
  const cut = bytes.length > MOST_BYTES ? ` … (${bytes.length} bytes)` : '';
  const again = others.length > 0 ? `, in the first of ${others.length + 1} expansions` : '';
  return `Here: ${code(shown)}${cut} at ${code(intelHex(address, 4))}${again}`;
}

function flagsOf({ flags }: Form): string {
  return flags.join(' ') || 'none';
}
