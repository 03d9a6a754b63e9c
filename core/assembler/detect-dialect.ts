import type { Files } from '../text/files';
import { folderOf, nameOf, resolve, samePath } from '../text/paths';
import type { DialectId } from './result';

export interface DialectChoice {
  readonly id: DialectId;
  readonly reason: string;
  /** Nothing spoke for it. */
  readonly guessed: boolean;
}

type Clue = readonly [DialectId, RegExp];

/** What only one tool accepts. The first that is found decides. */
const SURE_SIGNS: readonly Clue[] = [
  ['sdas', /\.(?:area|globl|module|optsdcc|ascii|asciz|blkb|macro)\b|\d+\$:/],
  ['asem51', /\$[ \t]*include[ \t]*\([^)\r\n]*\.mcu[ \t]*\)/],
  ['as31', /\.(?:org|equ|flag|skip|db|byte)\b/],
];

/** What one tool's users write, though another may accept it. A project file counts for more. */
const LIKELY_SIGNS: readonly Clue[] = [
  ['metalink', /\$mod(?!51\b)\w+/],
  ['keil', /#(?:include|define)\b|sbit\b|sfr\b/],
  ['intel', /%\*?define\b/],
  ['keil', /rseg\b|extrn\b|public\b|\$nomod51\b/],
  ['mcu8051ide', /db[ \t][^;\r\n]{0,200}\\0'/],
  ['metalink', /\$mod51\b/],
  ['asem51', /\$(?:philips|nobuiltin|notabs|condonly)\b/],
  ['intel', /\$eject\b/],
];

const PROJECT_FILES: readonly Clue[] = [
  ['keil', /\.(uvproj|uv2|uvopt|lnp|m51)$/i],
  ['mcu8051ide', /\.mcu8051ide$/i],
];

/** Proteus comes with ASEM-51, though it also runs what other tools have built. */
const PROTEUS_FILES: readonly Clue[] = [['asem51', /\.(pdsprj|sdi|mcu)$/i]];

/** How each tool signs the head of its listing. */
const LISTING_HEADS: readonly Clue[] = [
  ['asem51', /ASEM-51/],
  ['keil', /\bAX?51 MACRO ASSEMBLER/],
  ['intel', /MCS-51 MACRO ASSEMBLER/],
];

const SIGNS = [...SURE_SIGNS, ...LIKELY_SIGNS];

/** Any sign at the start of a statement, so that comments and strings are no evidence. Each has its own group. */
const ANY_SIGN = new RegExp(
  `^[ \\t]*(?:[\\w$]+::?[ \\t]*)?(?:${SIGNS.map(([, { source }]) => `(${source})`).join('|')})`,
  'gim',
);

/** The first of the signs that any module has. */
function fromText(paths: readonly string[], files: Files): (DialectChoice & { rank: number }) | undefined {
  let best: ReturnType<typeof fromText>;
  for (const path of paths) {
    for (const [, ...groups] of (files.readText(path)?.text ?? '').matchAll(ANY_SIGN)) {
      const rank = groups.findIndex(Boolean);
      if (best && best.rank <= rank) continue;
      const reason = `${nameOf(path)} has "${groups[rank].replace(/\s+/g, ' ')}"`;
      best = { id: SIGNS[rank][0], reason, guessed: false, rank };
    }
  }
  return best;
}

/** What a tool has left beside the source, under the same name. */
function fromOutput(path: string, files: Files): DialectChoice | undefined {
  const folder = folderOf(path);
  const names = files.list(folder);
  const sibling = (extension: string): string | undefined =>
    names.find((name) => samePath(name, nameOf(path).replace(/(\.[^.]*)?$/, extension)));
  const debugFile = sibling('.adf');
  if (debugFile) return { id: 'mcu8051ide', reason: `it wrote ${debugFile}`, guessed: false };
  const listing = sibling('.lst');
  const head = listing && files.readText(resolve(folder, listing))?.text.slice(0, 500);
  const clue = head && LISTING_HEADS.find(([, pattern]) => pattern.test(head));
  return clue ? { id: clue[0], reason: `it wrote ${listing}`, guessed: false } : undefined;
}

function fromProject(clues: readonly Clue[], folder: string, where: string, files: Files): DialectChoice | undefined {
  const names = files.list(folder).toSorted();
  for (const [id, pattern] of clues) {
    const name = names.find((entry) => pattern.test(entry));
    if (name) return { id, reason: `${name} is ${where}`, guessed: false };
  }
  return undefined;
}

export function chooseDialect(paths: readonly string[], wanted: DialectId | 'auto', files: Files): DialectChoice {
  if (wanted !== 'auto') return { id: wanted, reason: 'the dialect option says so', guessed: false };
  const [main = ''] = paths;
  const folder = folderOf(main);
  const sign = fromText(paths, files);
  if (sign && sign.rank < SURE_SIGNS.length) return sign;
  return (
    fromOutput(main, files) ??
    fromProject(PROJECT_FILES, folder, 'in the same folder', files) ??
    sign ??
    fromProject(PROTEUS_FILES, folder, 'in the same folder', files) ??
    fromProject([...PROJECT_FILES, ...PROTEUS_FILES], resolve(folder, '..'), 'in the folder above', files) ?? {
      id: 'keil',
      reason: 'nothing in the text or near it points to another tool',
      guessed: true,
    }
  );
}
