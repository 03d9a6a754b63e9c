/** Just enough of OMF-51, and of Keil's additions to it, to make small objects. */

export const word = (value: number) => [value & 0xff, value >> 8];
export const name = (text: string | Uint8Array) => [text.length, ...Buffer.from(text)];

export function record(type: number, ...fields: (number | number[])[]) {
  const payload = fields.flat();
  const bytes = [type, ...word(payload.length + 1), ...payload];
  return [...bytes, -bytes.reduce((sum, byte) => sum + byte) & 0xff];
}

export const CODE = 0;
export const XDATA = 1;
export const DATA = 2;
export const BIT = 4;
export const NUMBER = 5;
export const SMALL_STACK = 0x0b;

type Symbol = [name: string, space: number, address: number, type: number];

function symbols(kind: number, items: Symbol[]) {
  return record(
    0x22,
    kind,
    ...items.map(([text, space, address, type]) => [0, space, ...word(address), type, ...name(text)]),
  );
}

export const locals = (...items: Symbol[]) => symbols(0, items);
export const publics = (...items: Symbol[]) => symbols(1, items);
export const content = (address: number, bytes: number[]) => record(0x06, 0, word(address), bytes);
export const source = (file: string | Uint8Array) => record(0x24, 0, 0, 0, name(file));
export const types = (...descriptors: number[][]) => record(0x20, ...descriptors);
export const lines = (...items: [line: number, address: number][]) =>
  record(0x22, 3, ...items.map(([line, address]) => [0, ...word(address), ...word(line)]));

const scope =
  (kind: number) =>
  (title: string, ...records: number[][]) => [
    ...record(0x10, kind, name(title)),
    ...records.flat(),
    ...record(0x10, kind + 3, name(title)),
  ];
export const [unit, block, procedure] = [0, 1, 2].map(scope);

const DEPENDENCIES = record(0x70, 0xff, name('BL51 @demo.lnp'));

export function linked(...records: number[][]) {
  const [header, end] = [record(0x02, name('DEMO'), 0xff, 0), record(0x04, name('DEMO'), 0, 0, 1, 0)];
  return Uint8Array.from([...DEPENDENCIES, ...header, ...records.flat(), ...end]);
}

/** As LX51 writes it. */
export function omf2(address: number, bytes: number[]) {
  const code = record(0x94, Array(6).fill(0), word(address), 0, 0, bytes);
  return Uint8Array.from([...DEPENDENCIES, ...record(0xc4, name('DEMO')), ...code]);
}
