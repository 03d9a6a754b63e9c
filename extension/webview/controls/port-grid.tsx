import type { JSX } from 'preact';
import { ButtonGrid, tabStop } from './button-grid';

export const HIGHEST_FIRST = [7, 6, 5, 4, 3, 2, 1, 0];

interface Props {
  readonly label: string;
  readonly button: (pin: number, tabIndex: number) => JSX.Element;
}

/** A button for each of the 32 pins: a row for each port, with bit 7 on the left. */
export function PortGrid({ label, button }: Props): JSX.Element {
  return (
    <ButtonGrid class="port-grid" label={label} columns={8}>
      <span />
      {HIGHEST_FIRST.map((bit) => (
        <span class="bit-number dim" aria-hidden="true">
          {bit}
        </span>
      ))}
      {[0, 1, 2, 3].map((port) => (
        <>
          <span class="name" aria-hidden="true">
            P{port}
          </span>
          {HIGHEST_FIRST.map((bit, column) => button(port * 8 + bit, tabStop(port * 8 + column)))}
        </>
      ))}
    </ButtonGrid>
  );
}
