import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useId, useMemo } from 'preact/hooks';
import type { ProgramSymbol } from '../../../core/program/program';

interface Props {
  readonly label: string;
  readonly symbols: readonly ProgramSymbol[];
  /** Returns what the box is to hold afterwards. */
  readonly onEnter: (text: string) => string;
}

/** A text box that suggests the program's symbols. */
export function NameBox({ label, symbols, onEnter }: Props): JSX.Element {
  const id = useId();
  const options = useMemo(
    () => (
      <datalist id={id}>
        {symbols.map(({ name }) => (
          <option value={name} />
        ))}
      </datalist>
    ),
    [symbols],
  );

  function submit({ key, currentTarget: input }: TargetedKeyboardEvent<HTMLInputElement>): void {
    if (key === 'Enter' && input.value.trim()) input.value = onEnter(input.value.trim());
  }

  return (
    <>
      <input type="text" list={id} aria-label={label} placeholder={label} spellcheck={false} onKeyDown={submit} />
      {options}
    </>
  );
}
