/** Every directive, control and word operator, for the assembler to recognise and the editor to explain. */

export interface Keyword<Name extends string = string> {
  /** In upper case. */
  readonly name: Name;
  readonly aliases: readonly string[];
  /** How it is written, with what varies in lower case. */
  readonly usage: string;
  readonly description: string;
}

function keyword<Name extends string>(name: Name, usage: string, description: string, aliases = ''): Keyword<Name> {
  return { name, usage, description, aliases: aliases.split(' ').filter(Boolean) };
}

/** Each may also be written with a dot before it. */
export const DIRECTIVES = [
  keyword('EQU', 'name EQU value', 'Names a value, a register or a bit, once and for all.'),
  keyword('SET', 'name SET value', 'Names a value that a later SET may change.', '='),
  keyword('BIT', 'name BIT address', 'Names a bit address, such as P1.0 or 20h.3.', 'FLAG'),
  keyword('DATA', 'name DATA address', 'Names a direct address: internal RAM up to 7Fh, an SFR above.'),
  keyword('IDATA', 'name IDATA address', 'Names an address in internal RAM, to be reached through @R0 or @R1.'),
  keyword('XDATA', 'name XDATA address', 'Names an address in external RAM, to be reached with MOVX.'),
  keyword('CODE', 'name CODE address', 'Names an address in code memory.'),
  keyword('SFR', 'sfr name = address', 'Names a special function register, as a C header does.', 'SFR16'),
  keyword('SBIT', 'sbit name = register^bit', 'Names a bit of a register, as a C header does.'),
  keyword('LIT', "name LIT 'text'", 'Names a piece of text, which takes its place wherever it is written.'),

  keyword('DB', 'DB value, "text", ...', 'Puts bytes and strings in code memory.', 'BYTE .FCB'),
  keyword('DW', 'DW value, ...', 'Puts 16-bit words in code memory, high byte first.', '.WORD .FDB'),
  keyword('DD', 'DD value, ...', 'Puts 32-bit values in code memory, high byte first.'),
  keyword('.ASCII', '.ascii "text"', 'Puts a string in code memory.', '.STR .FCC'),
  keyword('.ASCIZ', '.asciz "text"', 'Puts a string in code memory, with a zero byte after it.', '.STRZ'),
  keyword('.ASCIS', '.ascis "text"', 'Puts a string in code memory, with bit 7 of its last byte set.', '.STRS'),
  keyword('DS', 'DS count', 'Reserves bytes without giving them a value.', 'DSB SKIP .BLKB .RMB .RS'),
  keyword('DSW', 'DSW count', 'Reserves 16-bit words without giving them a value.', '.BLKW'),
  keyword('DBIT', 'DBIT count', 'Reserves bits in a bit segment.'),

  keyword('ORG', 'ORG address', 'Sets the address of what follows.'),
  keyword('EVEN', 'EVEN', 'Moves on to an even address.'),
  keyword('.ODD', '.odd', 'Moves on to an odd address.'),
  keyword('.BNDRY', '.bndry size', 'Moves on to an address that is a multiple of the size.'),
  keyword('CSEG', 'CSEG AT address', 'Goes on in code memory, at the address or where it left off.'),
  keyword('DSEG', 'DSEG AT address', 'Goes on in directly addressed RAM, at the address or where it left off.'),
  keyword('ISEG', 'ISEG AT address', 'Goes on in indirectly addressed RAM, at the address or where it left off.'),
  keyword('BSEG', 'BSEG AT address', 'Goes on in the bit space, at the address or where it left off.'),
  keyword('XSEG', 'XSEG AT address', 'Goes on in external RAM, at the address or where it left off.'),
  keyword(
    'SEGMENT',
    'name SEGMENT space',
    'Declares a segment of CODE, DATA, IDATA, BIT or XDATA for the linker to place.',
  ),
  keyword('RSEG', 'RSEG name', 'Goes on in a segment that SEGMENT has declared.'),
  keyword('.AREA', '.area name (options)', 'Goes on in an sdas area, which the linker places unless it is ABS.'),
  keyword('USING', 'USING bank', 'Says which register bank AR0 to AR7 mean. It does not switch banks.'),

  keyword('NAME', 'NAME module', 'Names the module. It makes no code.', '.MODULE'),
  keyword('PUBLIC', 'PUBLIC name, ...', 'Lets other modules use these names.'),
  keyword('EXTRN', 'EXTRN space (name, ...)', 'Declares names that another module makes PUBLIC.', 'EXTERN'),
  keyword('.GLOBL', '.globl name, ...', 'Shares names among modules, whichever one defines them.'),
  keyword('INCLUDE', 'INCLUDE "file"', 'Reads another file at this place.', '.INC'),
  keyword('END', 'END', 'Ends the source: what follows is not read.'),

  keyword(
    'MACRO',
    'name MACRO parameter, ...',
    'Begins a macro: lines that are assembled wherever its name is written.',
  ),
  keyword('ENDM', 'ENDM', 'Ends a macro, or a REPT, IRP or IRPC block.', 'ENDMACRO'),
  keyword('LOCAL', 'LOCAL name, ...', 'Gives each call of a macro its own copy of these labels.'),
  keyword('EXITM', 'EXITM', 'Leaves a macro or a repeated block early.', '.MEXIT'),
  keyword('REPT', 'REPT count', 'Repeats the lines up to ENDM.', 'TIMES'),
  keyword('IRP', 'IRP parameter, <item, ...>', 'Repeats the lines up to ENDM, once for each item.'),
  keyword('IRPC', 'IRPC parameter, text', 'Repeats the lines up to ENDM, once for each character.'),

  keyword('IF', 'IF value', 'Assembles what follows only if the value is not zero.', '.IFNE'),
  keyword('IFN', 'IFN value', 'Assembles what follows only if the value is zero.', '.IFEQ'),
  keyword('.IFGT', '.ifgt value', 'Assembles what follows only if the value is above zero.'),
  keyword('.IFGE', '.ifge value', 'Assembles what follows only if the value is zero or above.'),
  keyword('.IFLT', '.iflt value', 'Assembles what follows only if the value is below zero.'),
  keyword('.IFLE', '.ifle value', 'Assembles what follows only if the value is zero or below.'),
  keyword('IFDEF', 'IFDEF name', 'Assembles what follows only if the name has been defined.'),
  keyword('IFNDEF', 'IFNDEF name', 'Assembles what follows only if the name has not been defined.'),
  keyword('IFB', 'IFB <argument>', "Assembles what follows only if a macro's argument is blank."),
  keyword('IFNB', 'IFNB <argument>', "Assembles what follows only if a macro's argument is not blank."),
  keyword('IFIDN', 'IFIDN <text>, <text>', 'Assembles what follows only if two texts are the same.'),
  keyword('IFDIF', 'IFDIF <text>, <text>', 'Assembles what follows only if two texts differ.'),
  keyword(
    'ELSEIF',
    'ELSEIF value',
    'Tries another condition, if none before it held.',
    'ELSEIFN ELSEIFDEF ELSEIFNDEF ELSEIFB ELSEIFNB',
  ),
  keyword('ELSE', 'ELSE', 'Assembles what follows if no condition before it held.'),
  keyword('ENDIF', 'ENDIF', 'Ends an IF block.'),
  keyword('__ERROR__', '__ERROR__ "text"', 'Stops the build with a message of your own.', '.ERROR'),
  keyword('__WARNING__', '__WARNING__ "text"', 'Gives a warning of your own.'),

  keyword('LIST', 'LIST', "Shapes another tool's listing. It has no effect here.", 'NOLIST .NLIST .PAGE .TITLE .SBTTL'),
  keyword('.OPTSDCC', '.optsdcc options', 'Records the options that SDCC compiled with. It has no effect here.'),
] as const;

export type DirectiveName = (typeof DIRECTIVES)[number]['name'];

const LISTING_CONTROLS =
  'COND NOCOND CONDONLY DATE DA DEBUG DB NODEBUG NODB EJECT EJ ERRORPRINT EP NOERRORPRINT NOEP GEN GE NOGEN NOGE ' +
  'GENONLY GO NOLIST NOLI LI NOLINES OBJECT OJ NOOBJECT NOOJ PAGELENGTH PL PAGEWIDTH PW PAGING PI NOPAGING NOPI ' +
  'PRINT PR NOPRINT NOPR SAVE SA RESTORE RS SYMBOLS SB NOSYMBOLS NOSB SYMLIST SL NOSYMLIST NOSL TITLE TT XREF XR ' +
  'NOXREF NOXR NOTABS NOBUILTIN WORKFILES WF MACRO MR NOMACRO NOMR PHILIPS INTR2 NOAMAKE';

function dollars(names: string): string {
  return names.replace(/\w+/g, '$$$&');
}

/** Lines that begin with `$` or `#`, and the functions of Intel's macro language, which begin with `%`. */
export const CONTROLS = [
  keyword('$INCLUDE', '$INCLUDE (file)', 'Reads another file at this place.', '$IC'),
  keyword('$INCDIR', '$INCDIR (folder)', 'Adds a folder in which includes are looked for.', '$ID'),
  keyword(
    '$NOMOD51',
    '$NOMOD51',
    "Takes away the chip's built-in names, so that a register file can define them.",
    '$NOMO $NOMOD',
  ),
  keyword('$MOD51', '$MOD51', "Gives the chip's built-in names.", '$MO'),
  keyword('$MOD52', '$MOD52', "Reads a MetaLink register file, or else gives the built-in names with the 8052's."),
  keyword(
    '$REGISTERBANK',
    '$REGISTERBANK (bank, ...)',
    'Keeps the linker from placing data in these register banks.',
    '$RB',
  ),
  keyword('$NOREGISTERBANK', '$NOREGISTERBANK', 'Lets the linker place data in register bank 0.', '$NORB'),
  keyword('$CASE', '$CASE', "Makes the letter case of the program's names matter.", '$CA'),
  keyword('$MPL', '$MPL', "Turns on Intel's macro language, whose calls begin with %."),
  keyword('$NOMPL', '$NOMPL', "Turns off Intel's macro language."),
  keyword('$SET', '$SET (name = value, ...)', 'Sets names for $IF; a name with no value is true.', '$DEFINE'),
  keyword('$RESET', '$RESET (name, ...)', 'Makes names false for $IF.'),
  keyword('$IF', '$IF (value)', 'Assembles what follows only if the value is not zero. An unknown name is zero.'),
  keyword('$ELSEIF', '$ELSEIF (value)', 'Tries another condition, if none before it held.'),
  keyword('$ELSE', '$ELSE', 'Assembles what follows if no condition before it held.'),
  keyword('$ENDIF', '$ENDIF', 'Ends a $IF block.'),
  keyword('$ERROR', '$ERROR (text)', 'Stops the build with a message of your own.'),
  keyword('$WARNING', '$WARNING (text)', 'Gives a warning of your own.'),
  keyword(
    '$LIST',
    '$LIST',
    "Shapes another tool's listing or object file. It has no effect here.",
    dollars(LISTING_CONTROLS),
  ),

  keyword('#INCLUDE', '#include "file"', 'Reads another file at this place.'),
  keyword('#DEFINE', '#define name text', 'Names a piece of text, with or without parameters, as in C.'),
  keyword('#UNDEF', '#undef name', 'Forgets a #define.'),
  keyword('#IF', '#if value', 'Assembles what follows only if a C expression is not zero.'),
  keyword('#IFDEF', '#ifdef name', 'Assembles what follows only if the name has a #define.'),
  keyword('#IFNDEF', '#ifndef name', 'Assembles what follows only if the name has no #define.'),
  keyword('#ELIF', '#elif value', 'Tries another condition, if none before it held.'),
  keyword('#ELSE', '#else', 'Assembles what follows if no condition before it held.'),
  keyword('#ENDIF', '#endif', 'Ends an #if block.'),
  keyword('#ERROR', '#error text', 'Stops the build with a message of your own.'),
  keyword('#WARNING', '#warning text', 'Gives a warning of your own.'),
  keyword('#PRAGMA', '#pragma text', 'Speaks to a C compiler. It has no effect here.'),

  keyword(
    '%DEFINE',
    '%*DEFINE (name (parameter, ...)) (text)',
    "Defines a macro in Intel's macro language; %name calls it.",
  ),
] as const;

export type ControlName = (typeof CONTROLS)[number]['name'];

export const OPERATORS: readonly Keyword[] = [
  keyword('HIGH', 'HIGH value', 'The upper byte of a 16-bit value.'),
  keyword('LOW', 'LOW value', 'The lower byte of a 16-bit value.'),
  keyword('NOT', 'NOT value', 'The value with every bit inverted.'),
  keyword('MOD', 'value MOD divisor', 'The remainder of a division.'),
  keyword('SHL', 'value SHL count', 'The value shifted left.'),
  keyword('SHR', 'value SHR count', 'The value shifted right.'),
  keyword('AND', 'value AND value', 'The bits that are set in both values.'),
  keyword('OR', 'value OR value', 'The bits that are set in either value.'),
  keyword('XOR', 'value XOR value', 'The bits that are set in just one of the values.'),
  keyword('EQ', 'value EQ value', 'A comparison, which is zero when it does not hold.', 'NE LT LE GT GE'),
  keyword('NUL', 'NUL argument', "True if a macro's argument is blank."),
];

function bySpelling<Name extends string>(keywords: readonly Keyword<Name>[]): Map<string, Keyword<Name>> {
  return new Map(keywords.flatMap((entry) => [entry.name, ...entry.aliases].map((word) => [word, entry] as const)));
}

const plainDirectives = [...bySpelling<DirectiveName>(DIRECTIVES)];

/** By every spelling, in upper case. */
export const DIRECTIVE_WORDS: ReadonlyMap<string, Keyword<DirectiveName>> = new Map([
  ...plainDirectives,
  ...plainDirectives.filter(([word]) => /^[A-Z]/.test(word)).map(([word, entry]) => [`.${word}`, entry] as const),
]);
export const CONTROL_WORDS: ReadonlyMap<string, Keyword<ControlName>> = bySpelling<ControlName>(CONTROLS);
const OPERATOR_WORDS = bySpelling(OPERATORS);

/** The directive, control (with its `$`, `#` or `%`) or operator that a word spells, in any letter case. */
export function findKeyword(word: string): Keyword | undefined {
  const upper = word.toUpperCase();
  return DIRECTIVE_WORDS.get(upper) ?? CONTROL_WORDS.get(upper) ?? OPERATOR_WORDS.get(upper);
}
