import type { JSX } from 'preact';

interface Props<T extends string> {
  readonly label: string;
  /** Each choice with its name. */
  readonly choices: Readonly<Record<T, string>>;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

/** A row of choices, of which one is on. */
export function Segmented<T extends string>({ label, choices, value, onChange }: Props<T>): JSX.Element {
  return (
    <div class="segmented" role="group" aria-label={label}>
      {(Object.keys(choices) as T[]).map((choice) => (
        <button aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {choices[choice]}
        </button>
      ))}
    </div>
  );
}
