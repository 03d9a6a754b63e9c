import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { programScopes } from '../../core/debugger/views/program-scopes';
import { readHex } from '../../core/program/hex';
import { readObject } from '../../core/program/omf/object';
import { programOf } from '../../core/program/omf/program';
import type { Program } from '../../core/program/program';
import { readCdb } from '../../core/program/sdcc/cdb';
import { withSources } from '../../core/program/sources';
import { UserError } from '../../core/text/errors';
import { folderWith, needs, tool } from '../support/tools';
import { keilObject, MAIN_C, SCALE_H } from './keil-project';
import { Bench } from './support';

const SOURCE = `struct item { int key; unsigned on : 1; struct item *next; char name[3]; } items[2];
__xdata float ratio; __sfr16 __at(0x8C8A) TIMER;
int find(struct item *item, int key) __reentrant {
  for (int i = 0; item; item = item->next, i++) if (item->key == key) return i;
  return TIMER;
}
void main(void) { ratio = find(items, 3); }`;

const edit = fc.record({
  at: fc.noBias(fc.nat()),
  removed: fc.oneof(fc.nat(2), fc.nat(40)),
  added: fc.array(fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('019F$,:-{}()\n\x20\x22\x25'))), {
    maxLength: 3,
  }),
});

/** The bytes with a few edits. With `inPlace` none moves. */
function mangled(bytes: Uint8Array, inPlace = false) {
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const result = [...bytes];
    for (const { at, removed, added } of edits)
      result.splice(at % result.length, inPlace ? added.length : removed, ...added);
    return Buffer.from(result);
  });
}

/** Mends the checksums, so that the damage reaches what reads the records. */
function resummed(bytes: Buffer) {
  for (
    let at = 0, end;
    at + 3 < bytes.length && (end = at + 3 + bytes.readUInt16LE(at + 1)) <= bytes.length;
    at = end
  ) {
    bytes[end - 1] = -bytes.subarray(at, end - 1).reduce((sum, byte) => sum + byte, 0);
  }
  return bytes;
}

/** Shows every variable at every line, as a user might. */
function inspect(recorded: Program, source: (name: string) => string) {
  const { program } = withSources(recorded, { find: (name) => name, read: source });
  const bench = new Bench(program);
  for (const { address } of program.lines) {
    bench.machine.state.pc = address;
    for (const { value } of programScopes(bench.context()).flatMap((scope) => scope.variables())) {
      for (const { text, type = '' } of [value, ...(value.members?.() ?? []).map((member) => member.value)]) {
        assert.doesNotMatch(text + type, /undefined/);
      }
    }
  }
}

/** Each input is read, or refused with an error that names the file. Gives how many were refused. */
function refusals<T>(inputs: fc.Arbitrary<T>, read: (input: T) => unknown, numRuns = 300) {
  let count = 0;
  const check = (input: T) => {
    try {
      read(input);
    } catch (error) {
      if (!(error instanceof UserError && error.message.startsWith('input:'))) throw error;
      count++;
    }
  };
  fc.assert(fc.property(inputs, check), { seed: 51, numRuns, endOnFailure: true });
  return count;
}

describe('Mangled files', () => {
  needs('sdcc');
  let read: (extension: string) => Buffer;
  before(() => {
    const folder = folderWith({ 'main.c': SOURCE });
    tool('sdcc', ['--debug', 'main.c'], folder);
    read = (extension) => readFileSync(join(folder, `main.${extension}`));
  });
  const imageOf = (hex: Buffer) => readHex(hex.toString('latin1'), 'input');
  const fromCdb = (cdb: Buffer, listing = read('rst')) =>
    readCdb(cdb.toString('latin1'), 'input', imageOf(read('ihx')), { listing: () => listing.toString('latin1') });
  const keilSource = (name: string) => (/\.h$/.test(name) ? SCALE_H : MAIN_C);

  it('HEX is refused', () => {
    assert.ok(refusals(mangled(read('ihx')), imageOf) > 250);
  });

  it('an object that is cut short is refused, wherever the cut is', () => {
    const object = keilObject();
    for (let length = 0; length < object.length; length++) {
      assert.throws(() => readObject(object.slice(0, length), 'input'), /^Error: input: .* offset 0x.*cut short/);
    }
  });

  it("SDCC's object is refused", () => {
    assert.ok(refusals(mangled(read('omf')), (bytes) => programOf(readObject(bytes, 'input'))) > 250);
  });

  it("Keil's object with good checksums is refused or can be debugged", () => {
    const inputs = mangled(keilObject(), true).map(resummed);
    const count = refusals(inputs, (bytes) => inspect(programOf(readObject(bytes, 'input')), keilSource), 600);
    assert.ok(count > 50 && count < 550, `${count} were refused`);
  });

  it('a .cdb is refused or can be debugged', () => {
    const count = refusals(mangled(read('cdb')), (cdb) => inspect(fromCdb(cdb), () => SOURCE), 600);
    assert.ok(count > 200 && count < 590, `${count} were refused`);
  });

  it('a listing or a source does no harm', () => {
    const inputs = fc.tuple(mangled(read('rst')), mangled(Buffer.from(SOURCE)));
    assert.equal(
      refusals(inputs, ([listing, source]) => inspect(fromCdb(read('cdb'), listing), () => source.toString())),
      0,
    );
  });
});
