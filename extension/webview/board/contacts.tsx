import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { ContactView } from '../../../core/board/devices/contacts';
import { keyLabels } from '../../../core/board/devices/specs';
import type { ContactSpec, KeypadSpec } from '../../../core/board/devices/specs';
import { pinName } from '../../../core/chips/pins';
import { ButtonGrid, tabStop } from '../controls/button-grid';
import { act } from '../feed';

const PRESS_KEYS = [' ', 'Enter'];

interface Props<Spec> {
  readonly spec: Spec;
  readonly label: string;
  readonly device: number;
  readonly view: ContactView;
  readonly running: boolean;
}

export function Buttons({ spec: { pins }, ...props }: Props<ContactSpec>): JSX.Element {
  return (
    <ButtonGrid class="strip" label={props.label} columns={pins.length}>
      {pins.map((pin, control) => (
        <PushButton {...props} label={`${props.label} on ${pinName(pin)}`} control={control} />
      ))}
    </ButtonGrid>
  );
}

export function Keypad({ spec, ...props }: Props<KeypadSpec>): JSX.Element {
  return (
    <ButtonGrid class="keypad" label={props.label} columns={spec.columns.length}>
      {keyLabels(spec).map((key, control) => (
        <PushButton {...props} label={`Key ${key}`} control={control}>
          {key}
        </PushButton>
      ))}
    </ButtonGrid>
  );
}

export function Switches({ spec: { pins }, label, device, view }: Props<ContactSpec>): JSX.Element {
  return (
    <ButtonGrid class="strip" label={label} columns={pins.length}>
      {pins.map((pin, control) => (
        <button
          class="switch"
          role="switch"
          title={`${pinName(pin)}: ${view.closed[control] ? 'closed' : 'open'}`}
          aria-label={`${label} on ${pinName(pin)}`}
          aria-checked={view.closed[control]}
          tabIndex={tabStop(control)}
          onClick={() => act({ kind: 'contact', device, control, closed: !view.closed[control] })}
        />
      ))}
    </ButtonGrid>
  );
}

type PushButtonProps = Omit<Props<never>, 'spec'> & { readonly control: number; readonly children?: ComponentChildren };

/** Down while it is held. With Shift, or while the firmware is paused, it stays down until the next press. */
function PushButton({ label, device, control, view, running, children }: PushButtonProps): JSX.Element {
  const held = useRef(false);
  const set = (closed: boolean): void => act({ kind: 'contact', device, control, closed });
  const closed = view.closed[control];

  function press({ shiftKey }: MouseEvent | KeyboardEvent): void {
    held.current = running && !shiftKey;
    set(held.current || !closed);
  }

  function letGo(): void {
    if (held.current) set(false);
    held.current = false;
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!PRESS_KEYS.includes(event.key)) return;
    event.preventDefault();
    if (!event.repeat) press(event);
  }

  /** A screen reader sends a click and nothing else. */
  function onClick(event: MouseEvent): void {
    if (event.detail !== 0) return;
    press(event);
    letGo();
  }

  return (
    <button
      class="push"
      title={`${label}. Shift+click keeps it down.`}
      aria-label={label}
      aria-pressed={closed}
      tabIndex={tabStop(control)}
      onPointerDown={(event) => event.button === 0 && press(event)}
      onPointerUp={letGo}
      onPointerLeave={letGo}
      onKeyDown={onKeyDown}
      onKeyUp={letGo}
      onBlur={letGo}
      onClick={onClick}
    >
      {children}
    </button>
  );
}
