/** Puts spaces in place of each comment in the manner of C, so that columns stay as they are. */
export function withoutBlockComments(lines: readonly string[]): string[] {
  const text = lines.join('\n');
  const pattern = /'[^'\n]*'|"[^"\n]*"|(?:;|\/\/).*|(\/\*[^]*?(?:\*\/|$))/g;
  return text.replace(pattern, (all, comment?: string) => comment?.replace(/[^\n]/g, ' ') ?? all).split('\n');
}
