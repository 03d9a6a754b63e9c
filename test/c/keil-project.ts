import {
  BIT,
  block,
  CODE,
  content,
  DATA,
  lines,
  linked,
  locals,
  name,
  NUMBER,
  procedure,
  publics,
  SMALL_STACK,
  source,
  types,
  unit,
  word,
  XDATA,
} from './omf-writer';

export const MAIN_C = `#include "lib\\Scale.h"
struct reading { int level; unsigned char ready : 1, channel : 3; struct reading *next; };
struct reading last;
float gain;
void main(void)
{
  int result;
  last.level = -2;
  result = scale(0x0102, &last);
  while (1);
}`;

export const SCALE_H = `int scale(int raw, struct reading *from)
{
  unsigned char i;
  for (i = 0; i < 3; i++) {
    raw++;
  }
  return raw;
}`;

const [INT, UCHAR, UINT, FLOAT] = [4, 3, 5, 12];
const member = (offset: number, type: number, text: string) => [...word(offset), type, ...name(text)];
const STRUCT_TYPES = [
  [0x26, 0, 0, 1], // 20h, 21h: the bit fields
  [0x26, 0, 1, 3],
  [0x28, 1, 3, 0, 1, 0, 0, 0, 0x25], // 22h: a generic pointer to 25h
  [
    0x20,
    ...word(4),
    ...member(0, INT, 'level'),
    ...member(2, 0x20, 'ready'),
    ...member(2, 0x21, 'channel'),
    ...member(3, 0x22, 'next'),
  ],
  [0x24, 0, ...name('reading')],
  [0x25, ...word(6), 0x23, 0x24], // 25h: the struct
];
const FUNCTION = [0x23, INT, 0];
const MATRIX = [0x22, 2, ...word(2), ...word(2), UINT];
const XDATA_POINTER = [0x28, 2, 2, 2, 1, 0, 0, 0, UINT];
const POINTER_IN_REGISTERS = [0x28, 3, 3, 0, 1, 9, 0, 0, 0x25];

// prettier-ignore
export const KEIL_CODE = [
  0x75, 0x81, 0x40,                   // 00 MOV SP,#40h
  0x02, 0x00, 0x06,                   // 03 LJMP main
  0x75, 0x08, 0xff, 0x75, 0x09, 0xfe, // 06 last.level = -2
  0x7b, 0x00, 0x7a, 0x00, 0x79, 0x08, // 0C R3:R2:R1 = &last
  0x7e, 0x01, 0x7f, 0x02,             // 12 R6:R7 = 0102h
  0x12, 0x00, 0x1f,                   // 16 LCALL scale
  0x8e, 0x18, 0x8f, 0x19,             // 19 result = R6:R7
  0x80, 0xfe,                         // 1D SJMP $
  0x7d, 0x00,                         // 1F scale: MOV R5,#0
  0x0f, 0xbf, 0x00, 0x01, 0x0e,       // 21 raw++
  0x0d, 0xbd, 0x03, 0xf7,             // 26 INC R5; CJNE R5,#3,21h
  0x22,                               // 2A RET
  0x00, 0x01, 0x00, 0x02, 0x01, 0x00, 0xff, 0xff, // 2B table
];

/** What Keil's tools would make of the sources above, with `file` as the module's source. */
export function keilObject(file: string | Uint8Array = 'MAIN.C') {
  return linked(
    unit(
      '?C_STARTUP',
      source('STARTUP.A51'),
      locals(['STACKTOP', NUMBER, 0x40, 0], ['TICKS', DATA, 0x30, 0]),
      lines([1, 0], [2, 3]),
    ),
    unit(
      'MAIN',
      source(file),
      locals(['_ICE_DUMMY_', CODE, 0, UINT]),
      types(...STRUCT_TYPES, FUNCTION, MATRIX, XDATA_POINTER),
      publics(
        ['main', CODE, 0x06, 0x26],
        ['_scale', CODE, 0x1f, 0x26],
        ['last', DATA, 0x08, 0x25],
        ['gain', XDATA, 0x100, FLOAT],
        ['table', CODE, 0x2b, 0x27],
        ['cursor', DATA, 0x10, 0x28],
        ['alarm', BIT, 0x05, 1],
        ['T2', DATA, 0xcc, UINT],
      ),
      procedure(
        'MAIN',
        block('', locals(['result', DATA, 0x18, INT])),
        lines([5, 0x06], [6, 0x06], [8, 0x06], [9, 0x0c], [10, 0x1d]),
      ),
      procedure(
        '_SCALE',
        types(...STRUCT_TYPES, POINTER_IN_REGISTERS),
        locals(['raw', DATA, 6, INT], ['from', DATA, 1, 0x26]),
        block('', locals(['i', DATA, 5, UCHAR], ['spare', SMALL_STACK, 0, UCHAR])),
        lines([1, 0x1f], [2, 0x1f], [4, 0x1f], [5, 0x21], [6, 0x26], [7, 0x2a], [8, 0x2a]),
      ),
    ),
    content(0, KEIL_CODE),
  );
}

/** As µVision lays a project out. */
export const KEIL_PROJECT = {
  'Objects/demo': keilObject(),
  'main.c': MAIN_C,
  'Lib/scale.h': SCALE_H,
  'startup.a51': ' MOV SP,#40h\n LJMP main\n',
};
