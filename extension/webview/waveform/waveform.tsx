import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { pinName } from '../../../core/chips/pins';
import { durationOf } from '../../../core/chips/time';
import { IconButton } from '../controls/icon-button';
import { PortGrid } from '../controls/port-grid';
import { useSize } from '../controls/use-size';
import { useQuery } from '../feed';
import type { Live } from '../feed';
import { host } from '../host';
import { preferences, toggled } from '../preferences';
import { useStore } from '../store';
import { Scale } from './geometry';
import { LABEL_WIDTH, Plot } from './plot';
import type { Cursors } from './plot';
import { Readout } from './readout';
import { useViewport } from './use-viewport';

export function Waveform({ description, frame: { cycles, waveform } }: Live): JSX.Element {
  const { clock } = description;
  const { waveformPins } = useStore(preferences);
  const [choosing, setChoosing] = useState(false);
  const [cursors, setCursors] = useState<Cursors>({});
  const [selectedPin, select] = useState<number>();
  const viewport = useViewport(cycles, clock);
  const box = useRef<HTMLDivElement>(null);
  const width = Math.max(1, useSize(box).width - LABEL_WIDTH);
  useQuery('waveform', { pins: waveformPins, span: viewport.span, end: viewport.end, width });

  const lanes = waveform?.lanes ?? [];
  const pins = lanes.map(({ pin }) => pin);
  const selected = lanes.find(({ pin }) => pin === selectedPin) ?? lanes.find(({ steady }) => steady) ?? lanes.at(0);
  const following = viewport.end === undefined;

  function follow(): void {
    viewport.follow();
    setCursors({});
  }

  // The times of another run mean nothing in this one.
  useEffect(follow, [description]);

  return (
    <>
      <div class="toolbar">
        <IconButton icon="zoom-in" label="Zoom in" onClick={() => viewport.zoom('in', cursors.A)} />
        <IconButton icon="zoom-out" label="Zoom out" onClick={() => viewport.zoom('out', cursors.A)} />
        <span class="grow dim" title="The time across the view">
          {durationOf(viewport.span, clock)}
        </span>
        <IconButton
          icon="debug-continue"
          label="Follow the present"
          pressed={following}
          onClick={following ? viewport.freeze : follow}
        />
        <IconButton icon="checklist" label="Choose pins" pressed={choosing} onClick={() => setChoosing(!choosing)} />
        <IconButton
          icon="export"
          label="Export as VCD"
          disabled={!selected}
          onClick={() => host.postMessage({ type: 'exportVcd', pins })}
        />
      </div>
      {choosing && <PinChooser pins={waveformPins ?? pins} automatic={!waveformPins} />}
      <div ref={box} class="plot-box">
        {waveform && selected && (
          <Plot
            scale={new Scale(waveform.from, waveform.to, width)}
            now={cycles}
            {...{ lanes, selected, select, clock, viewport, cursors, setCursors }}
          />
        )}
      </div>
      {selected && <Readout lane={selected} cursors={cursors} clock={clock} />}
      {!selected && <p class="hint">{waveformPins ? 'No pin is chosen.' : 'Pins appear here once they change.'}</p>}
    </>
  );
}

function PinChooser({ pins, automatic }: { pins: readonly number[]; automatic: boolean }): JSX.Element {
  const choose = (chosen?: readonly number[]): void =>
    preferences.update({ waveformPins: chosen?.toSorted((a, b) => a - b) });
  return (
    <div class="chooser">
      <PortGrid
        label="Pins to show"
        button={(pin, tabIndex) => (
          <button
            class="bit"
            aria-pressed={pins.includes(pin)}
            tabIndex={tabIndex}
            onClick={() => choose(toggled(pins, pin))}
          >
            {pinName(pin)}
          </button>
        )}
      />
      <div class="toolbar">
        <label class="grow">
          <input type="checkbox" checked={automatic} onChange={() => choose(automatic ? pins : undefined)} />
          Every pin that changes
        </label>
        <IconButton icon="clear-all" label="Choose none" onClick={() => choose([])} />
      </div>
    </div>
  );
}
