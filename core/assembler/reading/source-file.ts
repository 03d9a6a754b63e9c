/** What has to be done to a file before its lines can be taken one by one. */
import { splitLines } from '../../text/decode';
import type { DecodedText } from '../../text/decode';
import { withoutBlockComments } from '../syntax/block-comments';
import { computedPiece, joinText, pieceOf } from '../syntax/line';
import type { Frame, Line } from '../syntax/line';
import type { Module } from './module';

/** A `#` line that ends in a backslash goes on in the next. */
function withContinuations(line: Line, next: () => Line | undefined): Line {
  if (!line.text.endsWith('\\') || !line.text.trimStart().startsWith('#')) return line;
  const pieces = [];
  for (let part: Line | undefined = line; part;) {
    const goesOn: boolean = part.text.endsWith('\\');
    pieces.push(pieceOf(part, { start: 0, end: part.text.length - Number(goesOn) }, false), computedPiece(' '));
    part = goesOn ? next() : undefined;
  }
  return { ...line, text: joinText(pieces), pieces };
}

/** `guard` is put round the work on each line. */
export function readFile(
  file: string,
  { text, encoding }: DecodedText,
  frame: Frame | undefined,
  module: Module,
  guard = (work: () => void): void => work(),
): void {
  const { build, dialect, conditions, percentMacros } = module;
  const texts = splitLines(text);
  if (texts.at(-1) === '') texts.pop();
  const { texts: code, unclosed } = withoutBlockComments(texts, dialect);
  const lineAt = (index: number): Line => ({
    text: texts[index],
    file,
    number: index + 1,
    encoding,
    frame,
    pieces: undefined,
  });
  let number = 0;

  const next = (): Line | undefined => {
    if (number === texts.length) return undefined;
    const line = lineAt(number++);
    build.spend(line.text.length, line);
    build.rows.push(line);
    return code[number - 1] === line.text ? line : { ...line, text: code[number - 1] };
  };
  const readNext = (): void => {
    const line = next();
    if (!line) return;
    if (conditions.active && percentMacros.isCalledIn(line)) percentMacros.expand(line, next);
    else module.read(withContinuations(line, next));
  };
  while (number < texts.length && !module.ended) guard(readNext);

  while (number < texts.length && !build.exhausted) module.scope.afterEnd.push(lineAt(number++));
  if (!unclosed || module.ended) return;
  build.report.error(
    lineAt(unclosed.line),
    { start: unclosed.start, end: unclosed.start + 2 },
    'This comment has no */ to end it.',
  );
  build.incomplete = true;
}
