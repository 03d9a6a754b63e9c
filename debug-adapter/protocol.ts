// What Probe51 adds to DAP. The extension and its panel share these types.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Diagnostic } from '../core/assembler/result';
import type { Action } from '../core/panel/actions';
import type { Description } from '../core/panel/description';
import type { Frame, FrameQuery } from '../core/panel/frame';
import type { MemoryAddress, MemorySpace } from '../core/panel/memory';

/** What an editor with a panel and a terminal of its own adds to the launch arguments. */
export interface EditorArguments {
  readonly __probe51?: {
    /** Send the UART's text as `probe51.serial` events instead of output events. */
    readonly terminal: boolean;
    /** Record the pins from power-on, ahead of the panel's first request. */
    readonly recordPins: boolean;
  };
}

/** The events, with their bodies. */
export interface CustomEvents {
  /** What the build had to say, sent at each launch. */
  'probe51.diagnostics': { readonly diagnostics: readonly Diagnostic[] };
  'probe51.serial': { readonly text: string };
}

/** As in the `speed` option. */
export type Speed = number | 'realtime' | 'max';

export interface LiveFrame extends Frame {
  readonly running: boolean;
  /** The speed that was asked for. */
  readonly speed: Speed;
}

/** The requests, with their arguments and the bodies of their responses. */
export interface CustomRequests {
  'probe51.describe'(args: object): Description;
  /** The panel asks for each frame, so one that is hidden or slow is sent none. */
  'probe51.frame'(args: FrameQuery): LiveFrame;
  'probe51.act'(args: Action): void;
  'probe51.locate'(args: { readonly text: string; readonly space: MemorySpace }): MemoryAddress;
  'probe51.setSpeed'(args: { readonly speed: Speed }): void;
  'probe51.recordPins'(args: { readonly on: boolean }): void;
  'probe51.vcd'(args: { readonly pins: readonly number[] }): { readonly text: string };
  /** The text goes to the UART as UTF-8, with flow control. */
  'probe51.sendSerial'(args: { readonly text: string }): void;
}

/** `probe51.inlineValues`, which the editor asks for rather than the panel: what to show beside a source's lines. */
export interface InlineValuesRequest {
  readonly arguments: { readonly frameId: number; readonly source: DebugProtocol.Source };
  readonly body: { readonly values: readonly { readonly line: number; readonly text: string }[] };
}

export type RequestName = keyof CustomRequests;
export type ArgumentsOf<Name extends RequestName> = Parameters<CustomRequests[Name]>[0];
export type BodyOf<Name extends RequestName> = ReturnType<CustomRequests[Name]>;
