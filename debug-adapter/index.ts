import { Adapter } from './adapter';

/** Serves one debug session on stdin and stdout, and ends with stdin. */
export function serveDap(): void {
  const adapter = new Adapter();
  process.stdin.on('end', () => adapter.shutdown());
  adapter.start(process.stdin, process.stdout);
}
