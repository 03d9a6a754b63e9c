import assert from 'node:assert/strict';
import { I8052 } from '../../core/chips/8052';
import { Sfr } from '../../core/chips/sfr';
import { FORMS, opcodesOf, operandSize } from '../../core/isa/forms';
import type { Form } from '../../core/isa/forms';
import { Machine } from '../../core/machine/machine';
import { writeHex } from '../../core/program/hex';
import { Image } from '../../core/program/image';
import { stopAt } from '../support/firmware';
import { seeded } from '../support/random';
import type { Random } from '../support/random';
import { needs } from '../support/tools';
import { stateInUcsim } from '../support/ucsim';

const CPU_SFRS = [Sfr.ACC, Sfr.B, Sfr.PSW, Sfr.DPL, Sfr.DPH, Sfr.SP];
const OPCODES = FORMS.flatMap((form) => opcodesOf(form).map((opcode) => ({ form, opcode })));
/** Every jump goes over this, so that it shows whether it was taken: INC 7Ch. */
const WITNESS = [0x05, 0x7c];
/** ucsim keeps a written P, and its bank after a bit write: so rewrite PSW and A. Then add both into 7Eh and 7Fh. */
const CHECKSUM = [
  0x85,
  Sfr.PSW,
  Sfr.PSW,
  0x04,
  0x14,
  0x62,
  0x7e,
  0x85,
  Sfr.PSW,
  0x7d,
  0xc5,
  0x7d,
  0x62,
  0x7f,
  0xc5,
  0x7d,
];

const word = (value: number) => [value >> 8, value & 0xff];

/** What must come first for an instruction to be well defined and to go on at `next`. */
function preparation({ mnemonic }: Form, random: Random, next: number) {
  const offset = random.below(32);
  if (mnemonic === 'DIV') return [0x43, Sfr.B, 1 << random.below(8)];
  if (mnemonic === 'MOVC') return [0x90, 0, random.below(128), 0x54, 0x0f];
  if (mnemonic === 'JMP') return [0x74, offset, 0x90, ...word(next - offset)];
  if (mnemonic.startsWith('RET')) return [0x74, next & 0xff, 0xc0, Sfr.ACC, 0x74, next >> 8, 0xc0, Sfr.ACC];
  return [];
}

function operandBytes(form: Form, random: Random, next: number) {
  return form.operands.flatMap((kind) => {
    // ucsim does not follow the manual for PUSH SP and POP SP.
    const sfrs = /PUSH|POP/.test(form.mnemonic) ? CPU_SFRS.slice(0, -1) : CPU_SFRS;
    if (kind === 'direct') return [random.below(3) ? random.below(0x7c) : random.pick(sfrs)];
    if (kind.endsWith('bit'))
      return [random.below(3) ? random.below(0x80) : random.pick(CPU_SFRS.slice(0, 3)) + random.below(8)];
    if (kind === 'rel') return [WITNESS.length];
    if (kind.startsWith('addr')) return word(next).slice(-operandSize(kind));
    return Array.from({ length: operandSize(kind) }, () => random.below(256));
  });
}

/** A program that runs every opcode, in a random order. */
function randomProgram(random: Random) {
  const code: number[] = [];
  for (let address = 0; address < 0x7c; address++) code.push(0x75, address, random.below(256));
  const shuffled = OPCODES.map((item) => ({ ...item, key: random.below(1e6) })).sort((a, b) => a.key - b.key);
  for (const { form, opcode } of shuffled) {
    if (form.operands.includes('addr11')) {
      // The opcode says which 256 bytes of the page the target is in.
      let start = code.length + 3;
      while ((start & 0x7ff) !== (opcode >> 5) * 256 + 8) start++;
      code.push(0x02, ...word(start), ...Array(start - code.length - 3).fill(0));
    }
    const next = code.length + preparation(form, random, 0x100).length + form.size + WITNESS.length;
    code.push(...preparation(form, random, next), opcode, ...operandBytes(form, random, next), ...WITNESS, ...CHECKSUM);
  }
  const image = new Image();
  image.write(0, [...code, ...Array(32).fill(0)]);
  return { image, end: code.length };
}

describe('the CPU against ucsim', () => {
  needs('s51');

  it('has 255 opcodes', () => assert.equal(new Set(OPCODES.map(({ opcode }) => opcode)).size, 255));

  for (let seed = 1; seed <= 12; seed++) {
    it(`gives the same registers, memory and cycles for random program ${seed}`, () => {
      const { image, end } = randomProgram(seeded(seed));
      const expected = stateInUcsim(writeHex(image), end);
      const machine = new Machine({ chip: I8052, image });
      machine.execution.setFaults([]);
      stopAt(machine, end);
      assert.equal(machine.run(1e6), 'trap');
      assert.equal(machine.state.cycles, expected.cycles);
      assert.deepEqual(
        CPU_SFRS.map((sfr) => machine.sfr[sfr]),
        CPU_SFRS.map((sfr) => expected.sfr[sfr]),
      );
      assert.deepEqual(machine.state.memory.slice(0, 256), expected.iram);
      assert.deepEqual(machine.state.xram, expected.xram);
    });
  }
});
