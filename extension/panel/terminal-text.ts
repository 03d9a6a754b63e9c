const ESCAPE = '\x1b';
/** After ESC: cursor movement, colours, erasing and the like, as a VT100 has them. */
const HARMLESS = /^[[78cDEM()]/;

/**
 * Prepares the firmware's text for VS Code's terminal. Firmware may draw on the screen, but not reach
 * the clipboard, links or shell integration: any other escape sequence is shown as text.
 */
export class TerminalText {
  /** An ESC at the end of a batch, whose meaning the next one decides. */
  private held = '';

  convert(batch: string): string {
    const text = this.held + batch;
    this.held = text.endsWith(ESCAPE) ? ESCAPE : '';
    const [plain, ...sequences] = text.slice(0, text.length - this.held.length).split(ESCAPE);
    return (
      [plain, ...sequences.map((rest) => (HARMLESS.test(rest) ? ESCAPE : '␛') + rest)]
        .join('')
        .replace(/[\x80-\x9f]/g, '\ufffd')
        // C programs often end a line with LF alone.
        .replaceAll('\n', '\r\n')
    );
  }
}
