import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { WatchReading } from '../../core/panel/frame';
import { classes } from './controls/classes';
import { IconButton } from './controls/icon-button';
import { NameBox } from './controls/name-box';
import { ValueField } from './controls/value-field';
import { act, useQuery } from './feed';
import type { Live } from './feed';
import { addWatch, preferences } from './preferences';
import { useStore } from './store';

export function Watches({ description: { symbols }, frame, before }: Live): JSX.Element {
  const { watches } = useStore(preferences);
  const variables = useMemo(() => symbols.filter(({ space }) => space !== 'code'), [symbols]);
  const earlier = new Map(before.watches.map(({ expression, text }) => [expression, text]));
  useQuery('watches', watches);

  function add(expression: string): string {
    addWatch(expression);
    return '';
  }

  return (
    <>
      {frame.watches.map((watch) => (
        <Watch
          key={watch.expression}
          {...watch}
          changed={(earlier.get(watch.expression) ?? watch.text) !== watch.text}
        />
      ))}
      <div class="toolbar">
        <NameBox label="Add an expression to watch" symbols={variables} onEnter={add} />
      </div>
    </>
  );
}

function Watch({ expression, text, kind, changed }: WatchReading & { changed: boolean }): JSX.Element {
  const assign = (value: string): void => act({ kind: 'assign', expression, value });
  const remove = (): void =>
    preferences.update({ watches: preferences.value.watches.filter((other) => other !== expression) });
  return (
    <div class="row watch" title={`${expression} = ${text}`}>
      <span class="name">{expression}</span>
      {kind === 'editable' ? (
        <ValueField label={expression} text={text} changed={changed} onCommit={assign} />
      ) : (
        <span class={classes('value', kind, changed && 'changed')}>{text}</span>
      )}
      <IconButton icon="close" label={`Remove ${expression}`} onClick={remove} />
    </div>
  );
}
