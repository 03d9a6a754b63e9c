import type { DebugProtocol } from '@vscode/debugprotocol';
import { placeAt } from '../../core/debugger/memory-map';
import { Disassembly } from '../../core/debugger/views/disassembly';
import { CODE_SIZE } from '../../core/program/image';
import { UserError } from '../../core/text/errors';
import { cHex, hexBytes } from '../../core/text/numbers';
import type { Session } from '../session';
import type { Feature } from './handlers';

function addressOf({ memoryReference, offset = 0 }: { memoryReference: string; offset?: number }): number {
  const address = Number(memoryReference) + offset;
  if (!Number.isInteger(address)) throw new UserError(`"${memoryReference}" is not a memory reference.`);
  return address;
}

function announceChanges(session: Session): void {
  const announce = (): void => session.memoryViews.announce();
  session.on('stopped', announce);
  session.on('input', ({ kind }) => kind === 'write' && setImmediate(announce));
}

/** The editor expects as many instructions as it asked for, also beyond the ends of memory. */
function instructionAt(
  index: number,
  disassembly: Disassembly,
  { sources, args }: Session,
): DebugProtocol.DisassembledInstruction {
  if (index < 0 || index >= disassembly.length) {
    const address = index < 0 ? '-1' : cHex(CODE_SIZE + index - disassembly.length, 4);
    return { address, instruction: '', presentationHint: 'invalid' };
  }
  const { address, bytes, text, label, line } = disassembly.row(index);
  const place = line && sources.toEditor(line);
  return {
    address: cHex(address, 4),
    instructionBytes: hexBytes(bytes),
    // VS Code does not show `symbol`.
    instruction: label && args.__disassembly ? `${label}: ${text}` : text,
    symbol: label,
    location: place?.source,
    line: place?.line,
  };
}

export const memory: Feature = {
  capabilities: { supportsReadMemoryRequest: true, supportsWriteMemoryRequest: true, supportsDisassembleRequest: true },
  attach: announceChanges,
  handlers: {
    readMemory(args: DebugProtocol.ReadMemoryArguments, session: Session): DebugProtocol.ReadMemoryResponse['body'] {
      const { machine } = session.target;
      const flat = addressOf(args);
      const place = placeAt(flat, machine.chip);
      if (!place) return { address: String(flat), unreadableBytes: args.count };
      session.memoryViews.note(args);
      const length = Math.min(args.count, place.size);
      const bytes = Uint8Array.from({ length }, (_, offset) => machine.peek(place.space, place.address + offset));
      return { address: cHex(flat, 4), data: Buffer.from(bytes).toString('base64') };
    },

    writeMemory(
      args: DebugProtocol.WriteMemoryArguments,
      { target }: Session,
    ): DebugProtocol.WriteMemoryResponse['body'] {
      const flat = addressOf(args);
      const data = Buffer.from(args.data, 'base64');
      const place = placeAt(flat, target.machine.chip);
      if (!place) throw new UserError(`There is no memory at ${args.memoryReference} + ${args.offset ?? 0}.`);
      if (data.length > place.size && !args.allowPartial) {
        throw new UserError(
          `Only ${place.size} of the ${data.length} bytes fit before the end of ${place.space}. None was written.`,
        );
      }
      const bytes = data.subarray(0, place.size);
      if (bytes.length > 0) target.machine.input({ kind: 'write', space: place.space, address: place.address, bytes });
      return { bytesWritten: bytes.length };
    },

    disassemble(args: DebugProtocol.DisassembleArguments, session: Session): DebugProtocol.DisassembleResponse['body'] {
      const address = addressOf(args);
      const anchor = Math.max(0, Math.min(CODE_SIZE, address));
      const disassembly = new Disassembly(session.target.context(), anchor);
      // Outside memory, each byte counts as a row.
      const first = disassembly.indexOf(anchor) + (address - anchor) + (args.instructionOffset ?? 0);
      return {
        instructions: Array.from({ length: args.instructionCount }, (_, offset) =>
          instructionAt(first + offset, disassembly, session),
        ),
      };
    },
  },
};
