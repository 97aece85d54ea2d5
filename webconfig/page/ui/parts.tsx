/** The boxes that views are made of. */
import type { ComponentChildren, VNode } from 'preact';

interface Titled {
  readonly title?: string;
  /** Buttons beside the title. */
  readonly actions?: ComponentChildren;
  readonly children?: ComponentChildren;
}

export function View({ title, actions, children }: Titled & { readonly title: string }): VNode {
  return (
    <>
      <header class="heading">
        <h1>{title}</h1>
        <div class="row">{actions}</div>
      </header>
      {children}
    </>
  );
}

export function Card({ title, actions, children }: Titled): VNode {
  return (
    <section class="card stack" aria-label={title}>
      {title && (
        <header class="heading">
          <h2>{title}</h2>
          <div class="row">{actions}</div>
        </header>
      )}
      {children}
    </section>
  );
}

export interface NoteProps extends Omit<Titled, 'title'> {
  readonly tone?: 'info' | 'warning' | 'error';
}

export function Note({ tone = 'info', actions, children }: NoteProps): VNode {
  return (
    <div class={`note ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <div>{children}</div>
      {actions && <div class="row">{actions}</div>}
    </div>
  );
}
