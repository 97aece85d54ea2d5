import type { VNode } from 'preact';
import { Button } from '../ui/button.tsx';
import { Note } from '../ui/parts.tsx';
import { cancelTransfers, transfer } from './transfer.ts';

export function Progress(): VNode | null {
  if (!transfer.value) return null;
  const { name, done, waiting } = transfer.value;
  const text = `${done < 1 ? 'Sending' : 'Storing'} ${name}${waiting > 0 ? `, then ${waiting} more` : ''}`;
  return (
    <div class="transfer">
      <Note actions={<Button onClick={cancelTransfers}>Stop</Button>}>
        <p class="clipped">{text}</p>
        <progress aria-label={text} value={done} />
      </Note>
    </div>
  );
}
