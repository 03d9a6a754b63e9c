import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { classes } from './classes';

interface Props {
  readonly label: string;
  readonly text: string;
  readonly changed: boolean;
  readonly onCommit: (text: string) => void;
}

/** A live value. A click or Enter turns it into a text box, where Enter commits and Escape gives up. */
export function ValueField({ label, text, changed, onCommit }: Props): JSX.Element {
  const [editing, setEditing] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const returnsFocus = useRef(false);

  useLayoutEffect(() => {
    if (input.current) {
      input.current.value = text;
      input.current.focus();
      input.current.select();
    } else if (returnsFocus.current) {
      button.current?.focus();
    }
    returnsFocus.current = false;
  }, [editing]);

  function finish(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    const typed = input.current?.value.trim();
    if (event.key === 'Enter' && typed) onCommit(typed);
    event.preventDefault();
    returnsFocus.current = true;
    setEditing(false);
  }

  return editing ? (
    <input
      ref={input}
      class="value"
      aria-label={label}
      spellcheck={false}
      onKeyDown={finish}
      onBlur={() => setEditing(false)}
    />
  ) : (
    <button
      ref={button}
      class={classes('value', changed && 'changed')}
      aria-label={`${label} = ${text}`}
      onClick={() => setEditing(true)}
    >
      {text}
    </button>
  );
}
