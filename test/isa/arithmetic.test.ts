import assert from 'node:assert/strict';
import { Sfr } from '../../core/chips/sfr';
import { firmware } from '../support/firmware';

interface Registers {
  a: number;
  b: number;
  c: number;
  ac: number;
  ov: number;
}

const signed = (byte: number) => (byte > 127 ? byte - 256 : byte);
const overflows = (value: number) => Number(value < -128 || value > 127);
const parity = (byte: number) => byte.toString(2).replaceAll('0', '').length % 2;

function add({ a, b }: Registers, c: number) {
  return {
    a: (a + b + c) % 256,
    c: Number(a + b + c > 255),
    ac: Number((a % 16) + (b % 16) + c > 15),
    ov: overflows(signed(a) + signed(b) + c),
  };
}

/** What each instruction changes, in school arithmetic. */
const MODELS: Record<string, (before: Registers) => Partial<Registers>> = {
  'ADD A,B': (before) => add(before, 0),
  'ADDC A,B': (before) => add(before, before.c),
  'SUBB A,B': ({ a, b, c }) => ({
    a: (a - b - c + 512) % 256,
    c: Number(a < b + c),
    ac: Number(a % 16 < (b % 16) + c),
    ov: overflows(signed(a) - signed(b) - c),
  }),
  'MUL AB': ({ a, b }) => ({ a: (a * b) % 256, b: Math.floor((a * b) / 256), c: 0, ov: Number(a * b > 255) }),
  'DIV AB': ({ a, b }) => (b === 0 ? { c: 0, ov: 1 } : { a: Math.floor(a / b), b: a % b, c: 0, ov: 0 }),
  'DA A': ({ a, c, ac }) => {
    const low = a % 16 > 9 || ac ? a + 6 : a;
    const carry = c || low > 255;
    const high = Math.floor((low % 256) / 16) > 9 || carry ? (low % 256) + 0x60 : low;
    return { a: high % 256, c: Number(carry || high > 255) };
  },
};

const pswOf = ({ a, c, ac, ov }: Registers) => c * 128 + ac * 64 + ov * 4 + parity(a);

describe('arithmetic on all inputs', () => {
  for (const [instruction, model] of Object.entries(MODELS)) {
    it(instruction, () => {
      const { machine } = firmware(instruction);
      const { sfr, state } = machine;
      for (let inputs = 0; inputs < 1 << 18; inputs++) {
        const before = {
          a: inputs & 0xff,
          b: (inputs >> 8) & 0xff,
          c: (inputs >> 16) & 1,
          ac: inputs >> 17,
          ov: inputs >> 17,
        };
        const after = { ...before, ...model(before) };
        [state.pc, sfr[Sfr.ACC], sfr[Sfr.B], sfr[Sfr.PSW]] = [0, before.a, before.b, pswOf(before)];
        machine.step();
        const right = sfr[Sfr.ACC] === after.a && sfr[Sfr.B] === after.b && sfr[Sfr.PSW] === pswOf(after);
        if (!right) assert.fail(`${JSON.stringify(before)} should give ${JSON.stringify(after)}`);
      }
    });
  }
});
