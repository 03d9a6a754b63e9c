import { parseBoard } from '../../host/board/parse';
import { firmware } from '../support/firmware';

/** A few lines of assembly on a board, which is written as in probe51.json. A cycle is a microsecond. */
export function wired(entries: object[], source: string) {
  const chip = firmware(source, { board: parseBoard(entries, '') });
  const { devices } = chip.board;
  const warnings: string[] = [];
  devices.onWarning = (message) => warnings.push(message);
  return Object.assign(chip, {
    warnings,
    /** What the panel and `--state` get of the first device. */
    shown: (): Record<string, never> => ({ ...devices.views()[0], ...devices.reports()[0] }) as never,
    set: (control: number, closed: boolean) =>
      chip.machine.input({ kind: 'device', device: 0, control, value: Number(closed) }),
  });
}
