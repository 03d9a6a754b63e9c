import { parseSpeed } from '../../host/options';
import type { Session } from '../session';
import type { Feature } from './handlers';

export const panel: Feature = {
  capabilities: {},
  handlers: {
    'probe51.setSpeed': ({ speed }: { speed: unknown }, { runner }: Session): void =>
      runner.setSpeed(parseSpeed(speed)),
  },
};
