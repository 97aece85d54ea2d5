import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { messageOf } from '../../../firmware/core/errors.ts';
import { Icon } from './icon.tsx';

type Tone = 'done' | 'error';

const SHOWN_MS: Record<Tone, number> = { done: 3000, error: 15_000 };

const shown = signal<{ readonly text: string; readonly tone: Tone }>();
let timer: ReturnType<typeof setTimeout> | undefined;

/** The user called an action off. There is nothing to tell them. */
export class Cancelled extends Error {}

function dismiss(): void {
  shown.value = undefined;
}

/** A short message at the edge of the page. It takes the place of the last one. */
export function toast(text: string, tone: Tone = 'done'): void {
  shown.value = { text, tone };
  clearTimeout(timer);
  timer = setTimeout(dismiss, SHOWN_MS[tone]);
}

/** Runs an action and shows why it failed, if it does. Resolves with whether it went through. */
export async function attempt(action: () => unknown): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    if (!(error instanceof Cancelled)) toast(messageOf(error), 'error');
    return false;
  }
}

export function Toasts(): VNode {
  const message = shown.value;
  return (
    <div class="toasts" role="status">
      {message && (
        <button type="button" class={`toast ${message.tone}`} title="Dismiss" onClick={dismiss}>
          <Icon name={message.tone === 'done' ? 'check' : 'warning'} />
          <span>{message.text}</span>
        </button>
      )}
    </div>
  );
}
