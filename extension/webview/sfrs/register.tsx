import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { SfrInfo } from '../../../core/chips/chip';
import { intelHex } from '../../../core/text/numbers';
import { ButtonGrid, tabStop } from '../controls/button-grid';
import { classes } from '../controls/classes';
import { IconButton } from '../controls/icon-button';
import { HIGHEST_FIRST } from '../controls/port-grid';
import { ValueField } from '../controls/value-field';
import { act, feed } from '../feed';
import { preferences, toggled } from '../preferences';
import { formatByte, parseByte } from './bases';
import type { Base } from './bases';

const BYTE_RANGES: Record<Base, string> = { hex: '00 to FF', dec: '0 to 255', bin: '0 to 11111111' };

interface Props {
  readonly sfr: SfrInfo;
  readonly value: number;
  /** The mask of the bits that have just changed. */
  readonly changes: number;
  readonly base: Base;
  readonly pinned: boolean;
}

/** Most registers are the same from one frame to the next, and are then not drawn again. */
export function Register(props: Props): JSX.Element {
  return useMemo(() => <Row {...props} />, Object.values(props));
}

function Row({ sfr, value, changes, base, pinned }: Props): JSX.Element {
  const { name, address, description, bits } = sfr;

  function write(text: string): void {
    const byte = parseByte(text, base);
    if (byte === undefined) feed.update({ notice: `${name} takes ${BYTE_RANGES[base]}, not "${text}".` });
    else act({ kind: 'write', space: 'sfr', address, value: byte });
  }

  return (
    <div
      class={classes('row register', bits.length > 0 && 'named')}
      title={`${name} at ${intelHex(address, 2)}: ${description}`}
    >
      <span class="name">{name}</span>
      <ValueField label={name} text={formatByte(value, base)} changed={changes !== 0} onCommit={write} />
      <span class="description dim">{description}</span>
      <ButtonGrid class="bits" label={`Bits of ${name}`} columns={8}>
        {HIGHEST_FIRST.map((bit) => (
          <Bit sfr={sfr} bit={bit} on={((value >> bit) & 1) === 1} changed={((changes >> bit) & 1) === 1} />
        ))}
      </ButtonGrid>
      <IconButton
        icon={pinned ? 'pinned' : 'pin'}
        label={`${pinned ? 'Unpin' : 'Pin'} ${name}`}
        onClick={() => preferences.update({ pinned: toggled(preferences.value.pinned, name) })}
      />
    </div>
  );
}

function Bit({ sfr, bit, on, changed }: { sfr: SfrInfo; bit: number; on: boolean; changed: boolean }): JSX.Element {
  const named = sfr.bits.find((info) => info.bit === bit);
  const place = `${sfr.name}.${bit}`;
  return (
    <button
      class={classes('bit', changed && 'changed')}
      title={named ? `${named.name} (${place}): ${named.description}` : place}
      aria-label={named?.name ?? place}
      aria-pressed={on}
      tabIndex={tabStop(7 - bit)}
      onClick={() => act({ kind: 'sfrBit', address: sfr.address, bit, value: !on })}
    >
      {named ? shortName(named.name) : Number(on)}
    </button>
  );
}

/** As a datasheet prints it: `T1_CT` is `C/T`, and `CP_RL2` is `CP/RL2`. */
function shortName(name: string): string {
  return name
    .replace(/^T[01]_/, '')
    .replace(/^CT$/, 'C/T')
    .replace('_', '/');
}
