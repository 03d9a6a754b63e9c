import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { extentOf } from '../../../core/chips/addresses';
import type { MemoryAddress, MemoryPage, MemorySpace } from '../../../core/panel/memory';
import { cHex, intelHex } from '../../../core/text/numbers';
import { NameBox } from '../controls/name-box';
import { Segmented } from '../controls/segmented';
import { attempt } from '../feed';
import type { Live } from '../feed';
import { request } from '../host';
import { preferences } from '../preferences';
import { HexGrid } from './hex-grid';
import { describeAddress, namesIn } from './marks';
import type { Naming } from './marks';

const SPACES: Record<MemorySpace, string> = { iram: 'RAM', xram: 'XRAM', code: 'Code' };

export function Memory({ description: { chip, symbols }, frame, before }: Live): JSX.Element {
  const [selection, setSelection] = useState(preferences.value.memory);
  const { space } = selection;
  const [, size] = extentOf(space, chip);
  const selected = Math.min(selection.address, size - 1);
  const names = useMemo(() => namesIn(space, symbols), [space, symbols]);
  const [page, earlier] = [frame.memory, before.memory].map((memory) => (memory?.space === space ? memory : undefined));

  function select(memory?: MemoryAddress): void {
    if (!memory) return;
    setSelection(memory);
    preferences.update({ memory });
  }

  function goTo(text: string): string {
    void attempt(request('probe51.locate', { text, space })).then(select);
    return text;
  }

  return (
    <>
      <div class="toolbar">
        <NameBox label="Go to" symbols={symbols} onEnter={goTo} />
        <Segmented
          label="Memory space"
          choices={SPACES}
          value={space}
          onChange={(space) => select({ space, address: 0 })}
        />
      </div>
      <HexGrid
        key={space}
        {...{ space, size, page, earlier, names, selected }}
        reveal={selection}
        onSelect={(address) => select({ space, address })}
      />
      <p class="selection">{page && describeByte(selected, page, names.get(selected))}</p>
      {space === 'iram' && (
        <p class="legend dim">
          <span>
            <i class="swatch active-bank" /> R0–R7
          </span>
          <span>
            <i class="swatch bank" /> banks
          </span>
          <span>
            <i class="swatch bit-area" /> bits
          </span>
          <span>
            <i class="swatch stack" /> stack
          </span>
          <span class="symbol">symbol</span>
        </p>
      )}
    </>
  );
}

function describeByte(address: number, page: MemoryPage, namings?: readonly Naming[]): string {
  const byte: number | undefined = page.bytes[address - page.address];
  const value = byte === undefined ? '' : ` = ${cHex(byte, 2)} (${byte})`;
  const place = intelHex(address, page.space === 'iram' ? 2 : 4);
  return [place + value, describeAddress(address, page, namings)].filter(Boolean).join(' · ');
}
