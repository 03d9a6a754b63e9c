import iconv from 'iconv-lite';

export type Encoding = 'utf-8' | 'gbk' | 'latin1';

export interface DecodedText {
  /** Without the byte-order mark, and without what follows a Ctrl-Z. */
  readonly text: string;
  /** How to turn part of the text back into the file's bytes; UTF-8 for a UTF-16 file. */
  readonly encoding: Encoding;
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];

/** Reads a text file however it was saved. Every reader of text goes through here. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const { text, encoding } = decodeWhole(bytes);
  const end = text.indexOf('\x1a');
  return { text: end < 0 ? text : text.slice(0, end), encoding };
}

export function encodeText(text: string, encoding: Encoding): Uint8Array {
  return encoding === 'utf-8' ? new TextEncoder().encode(text) : iconv.encode(text, encoding);
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

function decodeWhole(bytes: Uint8Array): DecodedText {
  const wide = utf16Order(bytes);
  if (wide) return { text: new TextDecoder(wide).decode(bytes), encoding: 'utf-8' };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'utf-8' };
  } catch {
    // Any other code page is read as Latin-1, which keeps every byte as it is.
    const unmarked = UTF8_MARK.every((byte, at) => bytes[at] === byte) ? bytes.subarray(UTF8_MARK.length) : bytes;
    const encoding = looksLikeGbk(unmarked) ? 'gbk' : 'latin1';
    return { text: iconv.decode(unmarked, encoding), encoding };
  }
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, the zero halves of ASCII characters give it away.
  const head = bytes.subarray(0, 256);
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > head.length / 4 && zeros(0) < head.length / 32) return 'utf-16le';
  if (zeros(0) > head.length / 4 && zeros(1) < head.length / 32) return 'utf-16be';
  return undefined;
}

/** Chinese text is pairs of high bytes throughout; accented letters stand alone, and Cyrillic words are often odd in length. */
function looksLikeGbk(bytes: Uint8Array): boolean {
  let common = 0;
  let rare = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    // Everyday Chinese has first bytes up to D7h; small accented and Cyrillic letters lie above.
    if (bytes[at] >= 0xa1 && bytes[at] <= 0xd7 && bytes[at + 1] >= 0xa1) common++;
    else rare++;
    at++;
  }
  if (rare * 20 > common) return false;
  const again = iconv.encode(iconv.decode(bytes, 'gbk'), 'gbk');
  return again.length === bytes.length && again.every((byte, at) => byte === bytes[at]);
}
