import type { DebugProtocol } from '@vscode/debugprotocol';
import { isPeripheral } from '../../core/debugger/breakpoints/data';
import type { Context } from '../../core/debugger/context';
import { valueOf } from '../../core/debugger/expressions/edit';
import { placeAt } from '../../core/debugger/memory-map';
import type { Place } from '../../core/debugger/values';
import { findSymbol } from '../../core/program/program';
import type { Program } from '../../core/program/program';
import { UserError } from '../../core/text/errors';
import { cHex, parseInteger } from '../../core/text/numbers';
import type { Wish } from '../breakpoint-table';
import type { Session } from '../session';
import { rulesOf } from './breakpoints';
import type { BreakpointsBody } from './breakpoints';
import type { Feature } from './handlers';
import { childOf, containerOf } from './variables';

/** What a `dataId` holds, as JSON. With a symbol the address counts from there, so that it outlasts a new build. */
interface Watched {
  readonly label: string;
  readonly place: Place;
  readonly symbol?: string;
}

function atAddress(text: string, size: number, { machine }: Context): Watched {
  const start = placeAt(parseInteger(text.trim()) ?? -1, machine.chip);
  if (!start || !(size >= 1 && size <= start.size)) {
    throw new UserError(
      'There is no such memory. Code is from 0x00000, XRAM from 0x10000, internal RAM from 0x20000, and SFRs from 0x30080.',
    );
  }
  const { space, address } = start;
  const last = size > 1 ? `..${cHex(address + size - 1, 2)}` : '';
  return { label: `${space}[${cHex(address, 2)}${last}]`, place: { space, address, size } };
}

function named(label: string, place: Place | undefined, program: Program): Watched {
  if (!place) throw new UserError(`${label} is not in memory.`);
  const symbol = findSymbol(program, /^[\p{L}\w$]*/u.exec(label)?.[0] ?? '');
  // What a pointer leads to does not move with the pointer.
  if (symbol?.space !== place.space || label.includes('->')) return { label, place };
  return { label, symbol: symbol.name, place: { ...place, address: place.address - symbol.value } };
}

function watchedBy(args: DebugProtocol.DataBreakpointInfoArguments, session: Session): Watched {
  const { name, variablesReference, frameId, asAddress, bytes } = args;
  const { program } = session.target;
  if (asAddress) return atAddress(name, bytes ?? 1, session.contextOf());
  if (!variablesReference) {
    const { place } = valueOf(name, session.contextOf(frameId));
    return named(name, place && { ...place, size: bytes ?? place.size }, program);
  }
  const { value, expression } = childOf(containerOf(variablesReference, session), name);
  return named(expression || name, value.place, program);
}

function parseDataId(dataId: string): Watched {
  try {
    const watched = JSON.parse(dataId) as Watched;
    if (Number.isInteger(watched.place.address + watched.place.size)) return watched;
  } catch {
    // Said below.
  }
  throw new UserError(`"${dataId}" is not a data breakpoint of this debugger.`);
}

function resolve(dataId: string, program: Program): Watched {
  const { label, place, symbol: name } = parseDataId(dataId);
  if (name === undefined) return { label, place };
  const symbol = findSymbol(program, name);
  if (symbol?.space !== place.space) throw new UserError(`The program has no variable "${name}" in ${place.space}.`);
  return { label, place: { ...place, address: symbol.value + place.address } };
}

export const dataBreakpoints: Feature = {
  capabilities: { supportsDataBreakpoints: true, supportsDataBreakpointBytes: true },
  handlers: {
    dataBreakpointInfo(
      args: DebugProtocol.DataBreakpointInfoArguments,
      session: Session,
    ): DebugProtocol.DataBreakpointInfoResponse['body'] {
      try {
        const watched = watchedBy(args, session);
        const { label, place, symbol } = watched;
        const { program, machine } = session.target;
        const dataId = JSON.stringify(watched);
        return {
          dataId,
          description: isPeripheral(resolve(dataId, program).place, machine.chip)
            ? `${label} (by instructions)`
            : label,
          accessTypes: place.space === 'code' ? ['read'] : ['read', 'write', 'readWrite'],
          canPersist: symbol !== undefined || place.space === 'sfr' || args.asAddress === true,
        };
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        return { dataId: null, description: error.message };
      }
    },

    setDataBreakpoints(args: DebugProtocol.SetDataBreakpointsArguments, session: Session): BreakpointsBody {
      const wishes = args.breakpoints.map((wanted): Wish => ({
        request({ target }) {
          const watched = resolve(wanted.dataId, target.program);
          const access = wanted.accessType ?? (watched.place.space === 'code' ? 'read' : 'write');
          return { kind: 'data', ...watched, access, ...rulesOf(wanted) };
        },
      }));
      return { breakpoints: session.breakpoints.replace('data', wishes) };
    },
  },
};
