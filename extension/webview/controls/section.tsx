import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { preferences, toggled } from '../preferences';
import { useStore } from '../store';
import { Icon } from './icon-button';
import { useLazy } from './use-lazy';

export function useIsOpen(title: string): boolean {
  return !useStore(preferences).folded.includes(title);
}

/** A title that folds and unfolds what is under it. */
export function Twistie({ title }: { title: string }): JSX.Element {
  const open = useIsOpen(title);
  const toggle = (): void => preferences.update({ folded: toggled(preferences.value.folded, title) });
  return (
    <button class="twistie" aria-expanded={open} onClick={toggle}>
      <Icon name={open ? 'chevron-down' : 'chevron-right'} />
      {title}
    </button>
  );
}

/** Like a pane of VS Code's side bar. While it is folded, its part of the frame is not asked for. */
export function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const section = useRef<HTMLElement>(null);
  const body = useLazy(section, children);
  return (
    <section ref={section} aria-label={title}>
      <h2>
        <Twistie title={title} />
      </h2>
      {useIsOpen(title) && <div class="body">{body}</div>}
    </section>
  );
}
