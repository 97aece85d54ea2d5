import type { VNode } from 'preact';
import { isLoaded } from '../link/store.ts';
import { Confirmation } from '../ui/confirm.tsx';
import { Toasts } from '../ui/toast.tsx';

export function App(): VNode {
  return (
    <>
      <main class="stack">{isLoaded.value ? <h1>Wallflower</h1> : <p class="empty">Connecting…</p>}</main>
      <Confirmation />
      <Toasts />
    </>
  );
}
