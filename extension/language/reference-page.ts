/** The reference view's HTML. It holds only text from our own tables. */
import { I8051 } from '../../core/chips/8051';
import { isBitAddressable, sfrAt } from '../../core/chips/chip';
import type { SfrInfo } from '../../core/chips/chip';
import { MSM80C154S } from '../../core/chips/msm80c154s';
import { FORMS, opcodesOf } from '../../core/isa/forms';
import type { Form } from '../../core/isa/forms';
import { MANUAL, referenceOf } from '../../core/isa/reference';
import { cHex, hex, intelHex } from '../../core/text/numbers';

const STYLE = `
  body { max-width: 52em; margin: 0 auto; padding-bottom: 2em; }
  header { position: sticky; top: 0; padding: 1em 0; background: var(--vscode-editor-background); }
  input { box-sizing: border-box; width: 100%; padding: 0.5em; font: inherit; color: var(--vscode-input-foreground);
    background: var(--vscode-input-background); border: 1px solid var(--vscode-input-border, transparent); }
  summary, .heading { display: grid; grid-template-columns: 11em 1fr 3em 3.5em; gap: 0.5em; padding: 0.3em 0.5em; }
  #sfrs summary, #sfrs .heading { grid-template-columns: 5em 1fr 4em 3em; }
  .heading, .source { color: var(--vscode-descriptionForeground); }
  details { border-top: 1px solid var(--vscode-panel-border); }
  summary { cursor: pointer; }
  summary:hover, details[open] > summary { background: var(--vscode-list-hoverBackground); }
  details > div { padding: 0 1.5em 0.5em; }
  samp, pre { font-family: var(--vscode-editor-font-family); }
  pre { padding: 0.6em; background: var(--vscode-textCodeBlock-background); }
  td { padding-right: 1.5em; }
  section:not(:has(details:not([hidden]))), main:has(details:not([hidden])) #nothing { display: none; }`;

/** An entry stays while each typed word begins one of its words. The last few open by themselves. */
const SCRIPT = `
  const input = document.querySelector('input');
  const entries = [...document.querySelectorAll('details')];
  const wordsOf = (text) => text.toLowerCase().split(/[\\s,.:;]+/).filter(Boolean);
  input.addEventListener('input', () => {
    const typed = wordsOf(input.value);
    for (const entry of entries) {
      const words = wordsOf(entry.dataset.words);
      entry.hidden = !typed.every((start) => words.some((word) => word.startsWith(start)));
    }
    const shown = entries.filter((entry) => !entry.hidden);
    for (const entry of entries) entry.open = shown.length <= 3;
  });
  input.focus();`;

function escape(text: string | number): string {
  return String(text).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function each(tag: string, texts: readonly (string | number)[]): string {
  return texts.map((text) => `<${tag}>${escape(text)}</${tag}>`).join('');
}

function entry(words: readonly string[], summary: string, body: string): string {
  return `<details data-words="${escape(words.join(' '))}"><summary>${summary}</summary><div>${body}</div></details>`;
}

function formEntry(form: Form): string {
  const { title, description, operation, encoding, traps, example } = referenceOf(form);
  return entry(
    [form.name, title, ...opcodesOf(form).flatMap(spellingsOf)],
    each('samp', [form.name]) + each('span', [title, form.size, form.cycles]),
    `<p>${escape(description)}</p>
    <p><samp>${escape(operation)}</samp></p>
    <p>Encoding <samp>${escape(encoding)}</samp> · flags: ${form.flags.join(' ') || 'none'}</p>
    <ul>${each('li', traps)}</ul>
    <pre>${escape(example.join('\n'))}</pre>
    <p class="source">${MANUAL}, page ${form.page}</p>`,
  );
}

function sfrEntry(sfr: SfrInfo): string {
  const { name, description, address, reset, bits } = sfr;
  const rows = bits.toReversed().map((bit) => {
    const cells = [bit.bit, bit.name, bit.description, bit.oki && !sfr.oki ? 'OKI only' : ''];
    return `<tr>${each('td', cells)}</tr>`;
  });
  return entry(
    [name, description, sfr.group, ...spellingsOf(address), ...bits.flatMap((bit) => [bit.name, bit.description])],
    each('samp', [name]) + each('span', [description]) + each('samp', [intelHex(address, 2), intelHex(reset, 2)]),
    `<p>${chipsWith(sfr)} · ${isBitAddressable(sfr) ? 'bit-addressable' : 'not bit-addressable'}</p>
    <table>${rows.join('')}</table>`,
  );
}

function spellingsOf(byte: number): string[] {
  return [`${hex(byte, 2)}h`, intelHex(byte, 2), cHex(byte, 2)];
}

function chipsWith({ oki, address }: SfrInfo): string {
  if (oki) return 'OKI only';
  return sfrAt(I8051, address) ? 'Every chip' : 'The 8052 and OKI chips';
}

/** `nonce` lets the page's own style and script run, and nothing else. */
export function referencePage(nonce: string): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
  <style nonce="${nonce}">${STYLE}</style>
</head>
<body>
  <header><input type="search" aria-label="Search" placeholder="Search: a mnemonic, an opcode, an SFR, a bit or a word"></header>
  <main>
    <section id="instructions">
      <h2>Instructions</h2>
      <div class="heading">${each('span', ['Form', 'Does', 'Bytes', 'Cycles'])}</div>
      ${FORMS.map(formEntry).join('\n')}
    </section>
    <section id="sfrs">
      <h2>Special function registers</h2>
      <div class="heading">${each('span', ['Name', 'Holds', 'Address', 'Reset'])}</div>
      ${MSM80C154S.sfrs.map(sfrEntry).join('\n')}
    </section>
    <p id="nothing">Nothing matches.</p>
  </main>
  <script nonce="${nonce}">${SCRIPT}</script>
</body>
</html>`;
}
