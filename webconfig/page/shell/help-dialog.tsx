import { Fragment, type VNode } from 'preact';
import { session } from '../link/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { isAllowed, isHelpOpen, SHORTCUTS } from './shortcuts.ts';
import type { ViewEntry } from './views.ts';

export function HelpDialog({ view }: { view: ViewEntry }): VNode {
  return (
    <Dialog title={`Help: ${view.label}`} onClose={() => (isHelpOpen.value = false)}>
      <p>{view.help}</p>
      <h3>Keys</h3>
      <dl class="facts">
        {[...SHORTCUTS.filter(isAllowed), { key: 'Esc', label: 'Close a dialog' }].map(({ key, label }) => (
          <Fragment key={key}>
            <dt>
              <kbd>{key}</kbd>
            </dt>
            <dd>{label}</dd>
          </Fragment>
        ))}
      </dl>
      <small class="muted">Wallflower {session.value.version}</small>
    </Dialog>
  );
}
