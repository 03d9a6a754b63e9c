import type { ComponentChildren, JSX, TargetedKeyboardEvent } from 'preact';

/** How far a key moves in a grid, in cells. */
export function arrowStep(key: string, columns: number): number | undefined {
  const steps: Partial<Record<string, number>> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -columns,
    ArrowDown: columns,
  };
  return steps[key];
}

/** The `tabIndex` of a button in a grid. */
export function tabStop(index: number): number {
  return index === 0 ? 0 : -1;
}

interface Props {
  readonly class: string;
  readonly label: string;
  readonly columns: number;
  readonly children: ComponentChildren;
}

/** Buttons that are one stop for Tab, with the arrow keys moving among them. */
export function ButtonGrid({ class: name, label, columns, children }: Props): JSX.Element {
  function move(event: TargetedKeyboardEvent<HTMLElement>): void {
    const step = arrowStep(event.key, columns);
    if (step === undefined) return;
    const buttons = [...event.currentTarget.querySelectorAll('button')];
    buttons[buttons.indexOf(event.target as HTMLButtonElement) + step]?.focus();
    event.preventDefault();
  }

  return (
    <div class={name} role="toolbar" aria-label={label} style={{ '--columns': columns }} onKeyDown={move}>
      {children}
    </div>
  );
}
