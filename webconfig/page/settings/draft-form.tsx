import type { ComponentChildren, VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { JsonSchema } from '../../api.ts';
import { Form } from '../form/form.tsx';
import type { Values } from '../form/schema.ts';
import { RequestError } from '../link/request.ts';
import { Button } from '../ui/button.tsx';
import { Note } from '../ui/parts.tsx';
import { toast } from '../ui/toast.tsx';
import { useSubmit } from '../ui/use-submit.ts';
import { type Edit, edits, SectionTitle } from './drafts.ts';

interface DraftFormProps {
  readonly schema: JsonSchema;
  /** Where the values lie in what is sent. */
  readonly path?: string;
  readonly stored: Values;
  readonly onSave: (edit: Edit) => Promise<void>;
  /** Below the fields. */
  readonly children?: ComponentChildren;
}

/** The values that this section's form shows. */
export function useDraft(stored: Values): Values {
  const section = useContext(SectionTitle);
  return edits.value[section]?.draft ?? stored;
}

/** Follows what is stored until it is edited, and from then on keeps what was typed until that is saved. */
export function DraftForm({ schema, path, stored, onSave, children }: DraftFormProps): VNode {
  const section = useContext(SectionTitle);
  const edit = edits.value[section];
  const values = useDraft(stored);
  const setEdit = (changed: Edit | undefined): void => {
    edits.value = { ...edits.value, [section]: changed };
  };
  const [faults, setFaults] = useState<readonly string[]>([]);
  const { isBusy, error, submit } = useSubmit(async () => {
    if (!edit) return;
    await onSave(edit).catch((refusal) => {
      setFaults(refusal instanceof RequestError ? refusal.faults : []);
      throw refusal;
    });
    end();
    toast('Saved');
  });
  function end(): void {
    setEdit(undefined);
    setFaults([]);
  }
  return (
    <form class="stack" onSubmit={submit}>
      <Form
        schema={schema}
        path={path}
        faults={faults}
        value={values}
        onChange={(draft) => setEdit({ draft, opened: edit?.opened ?? stored })}
      />
      {children}
      {edit && error && <Note tone="error">{error}</Note>}
      <div class="row end">
        {edit && <Button onClick={end}>Discard</Button>}
        <Button submit kind="primary" disabled={!edit || isBusy}>
          Save
        </Button>
      </div>
    </form>
  );
}
