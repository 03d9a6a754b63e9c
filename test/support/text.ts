/** Tests write a few lines as one, with ` | ` for a line break. */
export function lines(text: string) {
  return text.replaceAll(' | ', '\n ');
}

/** The number of the line that holds `text`. */
export function lineOf(source: string, text: string) {
  const index = source.split('\n').findIndex((line) => line.includes(text));
  if (index < 0) throw new Error(`No line holds "${text}".`);
  return index + 1;
}
