/** Markdown in which a user's text stays text: whatever comes from a file goes through `code` or `block`. */

function fenceFor(text: string, shortest: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(shortest, longest + 1));
}

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const margin = fence.length > 1 ? ' ' : '';
  return fence + margin + text.replace(/\s+/g, ' ') + margin + fence;
}

export function block(texts: readonly string[]): string {
  const text = texts.join('\n');
  const fence = fenceFor(text, 3);
  return `${fence}asm8051\n${text}\n${fence}`;
}

/** One of our own sentences, which may hold characters that mean something in Markdown. */
export function plain(text: string): string {
  return text.replace(/[\\`*_[\]<>|~$&]/g, '\\$&');
}

export function table(heading: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [heading, heading.map(() => ':-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function list(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}

/** A part that is missing or empty is left out. */
export type Part = string | false | undefined;

export function lines(...parts: Part[]): string {
  return parts.filter(Boolean).join('  \n');
}

export function paragraphs(...parts: Part[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function sections(...parts: Part[]): string {
  return parts.filter(Boolean).join('\n\n---\n\n');
}

export function facts(...parts: Part[]): string {
  return parts.filter(Boolean).join(' · ');
}
