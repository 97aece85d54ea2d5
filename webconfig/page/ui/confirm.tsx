import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { Dialog } from './dialog.tsx';

export interface Question {
  readonly title: string;
  readonly text: string;
  /** What the button that says yes is called, such as "Delete". */
  readonly action: string;
}

const open = signal<Question & { answer(isYes: boolean): void }>();

/** Asks before something is lost. */
export function confirm(question: Question): Promise<boolean> {
  open.value?.answer(false);
  return new Promise((answer) => {
    open.value = { ...question, answer };
  });
}

export function Confirmation(): VNode | null {
  const question = open.value;
  if (!question) return null;
  const end = (isYes: boolean): void => {
    if (open.value === question) open.value = undefined;
    question.answer(isYes);
  };
  return (
    <Dialog
      key={question}
      title={question.title}
      action={question.action}
      danger
      onSubmit={() => end(true)}
      onClose={() => end(false)}
    >
      <p>{question.text}</p>
    </Dialog>
  );
}
