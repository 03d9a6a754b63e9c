import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SfrGroup, SfrInfo } from '../../../core/chips/chip';
import { Twistie, useIsOpen } from '../controls/section';
import { Segmented } from '../controls/segmented';
import type { Live } from '../feed';
import { preferences } from '../preferences';
import { useStore } from '../store';
import { Register } from './register';

const GROUPS: readonly SfrGroup[] = ['CPU', 'Timers', 'Timer 2', 'UART', 'Interrupts', 'Ports', 'Power'];
const BASES = { hex: 'Hex', dec: 'Dec', bin: 'Bin' };

/** Whether any word of the filter is part of the name of the register, of its group or of one of its bits. */
function matches({ name, group, bits }: SfrInfo, filter: string): boolean {
  const names = [name, group, ...bits.map((bit) => bit.name)].join(' ').toLowerCase();
  const words = filter.toLowerCase().match(/[^\s,]+/g);
  return !words || words.some((word) => names.includes(word));
}

export function Sfrs({ description: { chip }, frame, before }: Live): JSX.Element {
  const { base, pinned } = useStore(preferences);
  const [filter, setFilter] = useState('');
  const shown = chip.sfrs.filter((sfr) => matches(sfr, filter));

  function group(title: string, sfrs: readonly SfrInfo[], summary: readonly string[]): JSX.Element | false {
    const rows = sfrs.map((sfr) => {
      const index = chip.sfrs.indexOf(sfr);
      const values = { value: frame.sfrs[index], changes: frame.sfrs[index] ^ before.sfrs[index] };
      return <Register key={sfr.name} sfr={sfr} base={base} pinned={pinned.includes(sfr.name)} {...values} />;
    });
    return (
      rows.length > 0 && (
        <Group key={title} title={title} summary={summary} found={filter !== ''}>
          {rows}
        </Group>
      )
    );
  }

  return (
    <>
      <div class="toolbar">
        <input
          type="text"
          aria-label="Filter registers and bits"
          placeholder="Filter"
          spellcheck={false}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <Segmented label="Base" choices={BASES} value={base} onChange={(base) => preferences.update({ base })} />
      </div>
      <div class={`registers base-${base}`}>
        {group(
          'Pinned',
          shown.filter(({ name }) => pinned.includes(name)),
          [],
        )}
        {GROUPS.map((title) =>
          group(
            title,
            shown.filter((sfr) => sfr.group === title),
            frame.summaries[title],
          ),
        )}
        {shown.length === 0 && <p class="hint">No register or bit has such a name.</p>}
      </div>
    </>
  );
}

interface GroupProps {
  readonly title: string;
  readonly summary: readonly string[];
  /** What the filter has found shows even in a folded group. */
  readonly found: boolean;
  readonly children: ComponentChildren;
}

/** Its summary stays when it is folded, so that folding all gives an overview of the chip. */
function Group({ title, summary, found, children }: GroupProps): JSX.Element {
  const open = useIsOpen(title);
  return (
    <div class="group" role="group" aria-label={title}>
      <h3>
        <Twistie title={title} />
      </h3>
      {summary.map((line) => (
        <p class="summary">{line}</p>
      ))}
      {(open || found) && children}
    </div>
  );
}
