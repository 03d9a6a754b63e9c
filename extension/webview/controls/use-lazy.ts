import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { feed } from '../feed';

/** Often enough for a screen reader, which does not scroll. */
const OUT_OF_SIGHT_MS = 500;

/** Gives `content` back, or, while the firmware runs and `element` is out of sight, an older one that needs no drawing. */
export function useLazy<T>(element: RefObject<Element | null>, content: T): T {
  const last = useRef({ content, time: 0, inSight: true }).current;
  useLayoutEffect(() => {
    const observer = new IntersectionObserver((entries) => (last.inSight = entries[entries.length - 1].isIntersecting));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);

  const { live, attached } = feed.value;
  const time = performance.now();
  const mayWait = attached && live?.frame.running && !last.inSight && time - last.time < OUT_OF_SIGHT_MS;
  if (!mayWait) Object.assign(last, { content, time });
  return last.content;
}
