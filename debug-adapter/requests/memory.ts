import type { DebugProtocol } from '@vscode/debugprotocol';
import { disassembly } from '../../core/debugger/disassembly';
import { placeAt } from '../../core/debugger/memory-map';
import { CODE_SIZE } from '../../core/program/image';
import { UserError } from '../../core/text/errors';
import { cHex, hex } from '../../core/text/numbers';
import type { Session } from '../session';
import type { Feature } from './handlers';

function addressOf({ memoryReference, offset = 0 }: { memoryReference: string; offset?: number }): number {
  const address = Number(memoryReference) + offset;
  if (!Number.isInteger(address)) throw new UserError(`"${memoryReference}" is not a memory reference.`);
  return address;
}

export const memory: Feature = {
  capabilities: { supportsReadMemoryRequest: true, supportsDisassembleRequest: true },
  handlers: {
    readMemory(
      args: DebugProtocol.ReadMemoryArguments,
      { target: { machine } }: Session,
    ): DebugProtocol.ReadMemoryResponse['body'] {
      const flat = addressOf(args);
      const place = placeAt(flat, machine.chip);
      if (!place) return { address: String(flat), unreadableBytes: args.count };
      const bytes = Array.from({ length: Math.min(args.count, place.size) }, (_, offset) =>
        machine.peek(place.space, place.address + offset),
      );
      return { address: cHex(flat, 4), data: Buffer.from(bytes).toString('base64') };
    },
    disassemble(
      args: DebugProtocol.DisassembleArguments,
      { target, client }: Session,
    ): DebugProtocol.DisassembleResponse['body'] {
      const anchor = Math.max(0, Math.min(CODE_SIZE, addressOf(args)));
      const rows = disassembly(target.context(), anchor);
      const first = rows.filter(({ address }) => address < anchor).length + (args.instructionOffset ?? 0);
      // The editor expects as many as it asked for, also beyond the ends of memory.
      const instructions = Array.from(
        { length: args.instructionCount },
        (_, offset): DebugProtocol.DisassembledInstruction => {
          const index = first + offset;
          if (index < 0 || index >= rows.length) {
            return {
              address: index < 0 ? '-1' : cHex(CODE_SIZE + index - rows.length, 4),
              instruction: '',
              presentationHint: 'invalid',
            };
          }
          const { address, bytes, text, label, line } = rows[index];
          return {
            address: cHex(address, 4),
            instructionBytes: bytes.map((byte) => hex(byte, 2)).join(' '),
            instruction: text,
            symbol: label,
            location: line && client.sourceOut(line.file),
            line: line && client.lineOut(line.line),
          };
        },
      );
      return { instructions };
    },
  },
};
