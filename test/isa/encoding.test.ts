import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_CHIP } from '../../core/chips';
import { I8051 } from '../../core/chips/8051';
import { FORMS, opcodesOf } from '../../core/isa/forms';
import { readHex } from '../../core/program/hex';
import { Image } from '../../core/program/image';
import { bareProgram } from '../../core/program/program';
import { sourceText } from '../../core/program/source-text';
import { build } from '../support/firmware';
import { seeded } from '../support/random';
import { folderWith, needs, tool } from '../support/tools';

/** Every opcode once, with operands that differ from one another. */
const LINES = FORMS.flatMap((form) =>
  opcodesOf(form).map((opcode, n) => {
    const texts = (place: number) => ({
      Rn: `R${n}`,
      '@Ri': `@R${n}`,
      direct: `${0x31 + place}`,
      '#data': '#200',
      '#data16': '#4660',
      bit: '147',
      '/bit': '/21',
      rel: 'at' + opcode,
      addr11: `${n * 256 + 5}`,
      addr16: '43981',
    });
    return `at${opcode}: ${form.mnemonic} ${form.operands.map((kind, place) => texts(place)[kind] ?? kind).join(',')}`;
  }),
);
const SOURCE = `${LINES.join('\n')}\n`;

describe('instruction encoding', () => {
  describe('against as31', () => {
    needs('as31');
    it('gives the same bytes for all 111 forms', () => {
      const folder = folderWith({ 'all.asm': SOURCE });
      tool('as31', ['all.asm'], folder);
      assert.equal(FORMS.length, 111);
      assert.deepEqual(
        build(SOURCE).image.blocks(),
        readHex(readFileSync(join(folder, 'all.hex'), 'latin1'), 'all.hex').blocks(),
      );
    });
  });

  it('disassembles every form to its own mnemonic, and reassembles it', () => {
    const program = build(SOURCE);
    const text = sourceText(program, DEFAULT_CHIP);
    const mnemonics = (lines: string[]) => lines.map((line) => /^(?:\w+:)?\s*(\w+)/.exec(line)![1]);
    assert.deepEqual(mnemonics(text.trimEnd().split('\n').slice(1, -1)), mnemonics(LINES));
    assert.deepEqual(build(text).image.blocks(), program.image.blocks());
  });

  for (const chip of [DEFAULT_CHIP, I8051]) {
    it(`reassembles random bytes at both ends of memory on the ${chip.name}`, () => {
      const random = seeded(7);
      const image = new Image();
      for (const address of [0, 0x17f3, 0xf000])
        image.write(
          address,
          Array.from({ length: 0x1000 }, () => random.below(256)),
        );
      assert.deepEqual(build(sourceText(bareProgram(image), chip), { chip }).image.blocks(), image.blocks());
    });
  }

  it('shows opcode A5h as bytes, with its meaning on the OKI parts', () => {
    assert.match(
      sourceText(bareProgram(build('DB 0A5h,01h,90h').image), DEFAULT_CHIP),
      /DB 0A5h,01h,90h ; MOV P1\.0,20h\.1/,
    );
  });
});
