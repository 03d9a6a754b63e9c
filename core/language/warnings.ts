/** Mistakes that assemble. Each check stays silent where the program could well be right. */
import { errorsOf } from '../assembler/result';
import type { Diagnostic } from '../assembler/result';
import { inCaseOf } from '../assembler/syntax/tokens';
import { CHIPS } from '../chips';
import { byteOfBit } from '../chips/addresses';
import { sfrAt } from '../chips/chip';
import type { Chip, Vector } from '../chips/chip';
import type { Operand } from '../isa/decode';
import { intelHex } from '../text/numbers';
import { endOf, Flow } from './flow';
import type { Step } from './flow';
import { Source } from './source';
import type { Build } from './source';

export function warningsOf(build: Build): Diagnostic[] {
  const { assembly } = build;
  const { chip } = build.options;
  const flow = new Flow(assembly.statements);
  // A line with an error may be the very jump or return that a handler's path depends on.
  const vectors = errorsOf(assembly).length === 0 ? flow.vectorsInUse(chip) : [];
  return [...missingSfrs(flow, chip), ...overruns(flow, vectors), ...plainReturns(flow, vectors, build)];
}

function warning({ statement }: Step, message: string): Diagnostic {
  return { severity: 'warning', message, span: statement.span };
}

/** Only the first use of each address, since one slip in the choice of chip would otherwise fill the file. */
function missingSfrs({ steps }: Flow, chip: Chip): Diagnostic[] {
  const found = new Map<number, Diagnostic>();
  for (const step of steps) {
    for (const operand of step.instruction.operands) {
      const address = directAddressOf(operand);
      if (address < 0x80 || found.has(address) || sfrAt(chip, address)) continue;
      const message = `The ${chip.name} has no SFR at ${intelHex(address, 2)}. ${adviceOnSfr(address, chip)}`;
      found.set(address, warning(step, message));
    }
  }
  return [...found.values()];
}

function directAddressOf({ kind, value }: Operand): number {
  if (kind === 'bit' || kind === '/bit') return byteOfBit(value);
  return kind === 'direct' ? value : 0;
}

function adviceOnSfr(address: number, chip: Chip): string {
  const other = CHIPS.findLast((other) => sfrAt(other, address));
  if (other) return `That is ${sfrAt(other, address)?.name} of the ${other.name}: is the right chip chosen?`;
  const upperRam = chip.ramSize > 0x80 ? ', and RAM from 80h up needs @R0 or @R1' : '';
  return `If your chip has one, it is not simulated. A constant needs a #${upperRam}.`;
}

function overruns(flow: Flow, vectors: readonly Vector[]): Diagnostic[] {
  return vectors.flatMap((vector, index) => {
    const before = vectors[index - 1] as Vector | undefined;
    const start = flow.steps.find(({ statement }) => statement.address === (before?.address ?? 0));
    const step = runningInto(vector.address, start);
    if (!step) return [];
    const culprit = before ? `The ${before.description} handler` : 'The code from reset';
    const victim = `the ${vector.description} vector at ${intelHex(vector.address, 4)}`;
    return warning(step, `${culprit} runs over ${victim}. Move it past the vectors, and jump to it.`);
  });
}

/** The instruction, on the straight path from `start`, that lies on `address` or falls through to it. */
function runningInto(address: number, start: Step | undefined): Step | undefined {
  let step = start;
  while (step && endOf(step) <= address) step = step.next;
  return step;
}

function plainReturns(flow: Flow, vectors: readonly Vector[], build: Build): Diagnostic[] {
  const isReti = ({ instruction }: Step): boolean => instruction.form.mnemonic === 'RETI';
  const found = new Map<Step, Diagnostic>();
  for (const { address, description } of vectors) {
    const { returns, callees } = flow.returnsFrom(flow.at(address));
    // A handler may end its interrupt early by calling a RETI, and then rightly ends in RET.
    if (callees.some((callee) => flow.returnsFrom(callee).returns.some(isReti))) continue;
    for (const step of returns.filter((step) => !isReti(step))) {
      const message = `The ${description} handler ends in RET, which leaves interrupts of its priority blocked. Use RETI.`;
      const { span } = step.statement;
      const text = inCaseOf(new Source(span.file, build).textOf(span), 'RETI');
      const fix = { title: 'Change to RETI', span, text };
      found.set(step, { ...warning(step, message), fixes: [fix] });
    }
  }
  return [...found.values()];
}
