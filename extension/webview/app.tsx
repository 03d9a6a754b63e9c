import type { JSX } from 'preact';
import { Board } from './board/board';
import { classes } from './controls/classes';
import { IconButton } from './controls/icon-button';
import { Section } from './controls/section';
import { feed } from './feed';
import { Header } from './header';
import { Memory } from './memory/memory';
import { Pins } from './pins';
import { Sfrs } from './sfrs/sfrs';
import { useStore } from './store';
import { Watches } from './watches';
import { Waveform } from './waveform/waveform';

export function App(): JSX.Element | null {
  const { live, attached, notice } = useStore(feed);
  if (!live) return attached && !notice ? null : <Welcome notice={notice} />;
  return (
    <>
      <div class="top">
        <Header {...live} attached={attached} />
        {notice && <Notice text={notice} />}
      </div>
      <div class={classes('sections', !attached && 'ended', attached && live.frame.running && 'moving')}>
        <div class="bench">
          <Section title="Board">
            <Board {...live} />
          </Section>
          <Section title="Pins">
            <Pins {...live} />
          </Section>
          <Section title="Waveform">
            <Waveform {...live} />
          </Section>
        </div>
        <div class="data">
          <div>
            <Section title="Watch">
              <Watches {...live} />
            </Section>
            <Section title="SFRs">
              <Sfrs {...live} />
            </Section>
          </div>
          <div>
            <Section title="Memory">
              <Memory {...live} />
            </Section>
          </div>
        </div>
      </div>
    </>
  );
}

function Welcome({ notice }: { notice?: string }): JSX.Element {
  return (
    <p class="welcome">
      {notice ?? 'Open an 8051 program and press F5. Its registers, pins, memory and board appear here as it runs.'}
    </p>
  );
}

function Notice({ text }: { text: string }): JSX.Element {
  return (
    <div class="notice" role="alert">
      <span>{text}</span>
      <IconButton icon="close" label="Dismiss" onClick={() => feed.update({ notice: undefined })} />
    </div>
  );
}
