import { Adapter } from './adapter';

/** Serves one debug session on stdin and stdout. */
export function serveDap(): void {
  new Adapter().start(process.stdin, process.stdout);
}
