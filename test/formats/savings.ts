/** One text as different editors and systems save it. */
export const SAVINGS: Record<string, (text: string) => Uint8Array> = {
  'with CRLF': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'with CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'with blank lines and trailing blanks': (text) => Buffer.from(`\n${text.replaceAll('\n', ' \t\n\n')}`),
  'with Ctrl-Z': (text) => Buffer.from(`${text}\x1a\x1a`),
  'without the last line end': (text) => Buffer.from(text.trimEnd()),
};
