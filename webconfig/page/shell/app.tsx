import './shell.css';
import { effect } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import { messageOf } from '../../../firmware/core/errors.ts';
import type { Session } from '../../api.ts';
import { takeSession } from '../link/connection.ts';
import { isLoaded, received, session, stateOf } from '../link/store.ts';
import { Login } from '../login/login.tsx';
import { areOptionsOpen } from '../preview/options.ts';
import { PreviewOptionsDialog } from '../preview/options-dialog.tsx';
import { isRecorderOpen, RecorderDialog } from '../show/recorder.tsx';
import { ShowView, showsFps } from '../show/show-view.tsx';
import { Button } from '../ui/button.tsx';
import { Confirmation } from '../ui/confirm.tsx';
import { Note } from '../ui/parts.tsx';
import { Toasts } from '../ui/toast.tsx';
import { Banners } from './banners.tsx';
import { HelpDialog } from './help-dialog.tsx';
import { Menu } from './menu.tsx';
import { go, isAlone, route } from './route.ts';
import { isHelpOpen, takeShortcut } from './shortcuts.ts';
import { VIEWS, type ViewEntry } from './views.ts';

const fps = stateOf('fps');

/** A view that breaks leaves the menu and the other views working. */
function Guarded({ view }: { view: ViewEntry }): VNode {
  const [error, retry] = useErrorBoundary(reportError);
  if (!error) return <view.component />;
  return (
    <Note tone="error" actions={<Button onClick={retry}>Try again</Button>}>
      This view could not be drawn: {messageOf(error)}
    </Note>
  );
}

function Workspace(): VNode {
  const view = (!isAlone.value && VIEWS.find((entry) => entry.route === route.value)) || VIEWS[0];
  const { id } = session.value;
  useEffect(
    () =>
      effect(() => {
        document.title = `${showsFps.value ? `${fps.value} fps · ` : ''}${view.label} · ${id} · Wallflower`;
      }),
    [view, id],
  );
  useEffect(() => void scrollTo(0, 0), [view]);
  useEffect(() => {
    addEventListener('keydown', takeShortcut);
    return () => removeEventListener('keydown', takeShortcut);
  }, []);
  return (
    <>
      {!isAlone.value && <Menu current={view} />}
      <main class="stack workspace">
        <Banners />
        {isAlone.value ? <ShowView /> : <Guarded key={view.route} view={view} />}
      </main>
      {isHelpOpen.value && <HelpDialog view={view} />}
      {areOptionsOpen.value && <PreviewOptionsDialog />}
      {isRecorderOpen.value && <RecorderDialog />}
    </>
  );
}

function enter(granted: Session): void {
  takeSession(granted);
  if (route.value === 'login') go('');
}

function Content(): VNode {
  const current = received.session.value;
  const wantsLogin = current?.access === 'none' || (current?.access === 'show' && route.value === 'login');
  if (wantsLogin) return <Login session={current} onDone={enter} />;
  return isLoaded.value ? <Workspace /> : <p class="empty">Connecting to the box…</p>;
}

export function App(): VNode {
  return (
    <>
      <Content />
      <Confirmation />
      <Toasts />
    </>
  );
}
