import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../../../firmware/core/limits.ts';
import type { ShowReport } from '../../api.ts';
import { Select } from '../form/inputs.tsx';
import { request } from '../link/request.ts';
import { Dialog } from '../ui/dialog.tsx';
import type { Chosen } from './choose.ts';
import { MissingList } from './missing-list.tsx';
import { Progress } from './progress.tsx';
import { cancelTransfers, send } from './transfer.ts';
import { checkFits } from './upload.ts';

export interface Outcome {
  readonly title: string;
  readonly report: ShowReport;
}

interface FileDialogProps {
  readonly file: File;
  readonly onDone: (outcome: Outcome) => void;
  readonly onClose: () => void;
  /** Above the dialog's own content. */
  readonly children?: ComponentChildren;
}

const WAYS = [
  { value: false, label: 'Replace this show' },
  { value: true, label: 'Add its scenes and chases' },
];

const HELP = {
  replace: 'Matrix, devices, patch, scenes and chases all come from the file. This can be undone.',
  add: 'The matrix, devices and patch stay as they are. A name that is taken gets a number.',
};

/** Closing a dialog calls off what it was sending. */
function closing(onClose: () => void): () => void {
  return () => {
    cancelTransfers();
    onClose();
  };
}

function OpenShowDialog({ file, onDone, onClose, children }: FileDialogProps): VNode {
  const [adds, setAdds] = useState(false);
  async function open(): Promise<void> {
    checkFits(file, LIMITS.showBytes, 'limit');
    if (adds) onDone({ title: `${file.name} was added`, report: await send('POST /api/show/add', file) });
    else onDone({ title: `${file.name} is playing`, report: await send('PUT /api/show', file, '/api/show?replace') });
  }
  return (
    <Dialog title={`Open ${file.name}`} action={adds ? 'Add' : 'Replace'} onSubmit={open} onClose={closing(onClose)}>
      {children}
      <Select label="What to do" help={adds ? HELP.add : HELP.replace} options={WAYS} value={adds} onChange={setAdds} />
      <Progress />
    </Dialog>
  );
}

function RestoreDialog({ file, onDone, onClose, children }: FileDialogProps): VNode {
  async function restore(): Promise<void> {
    checkFits(file, (await request('GET /api/files')).freeBytes, 'free space');
    onDone({ title: `${file.name} is restored`, report: await send('POST /api/restore', file) });
  }
  return (
    <Dialog title={`Restore ${file.name}`} action="Restore" onSubmit={restore} onClose={closing(onClose)}>
      {children}
      <p>Its show replaces this one, which can be undone. Its files join those on the box, and none is deleted.</p>
      <Progress />
    </Dialog>
  );
}

/** Opens a show or restores a backup. Of several, such as a folder holds, it lets the user choose. */
export function OpeningDialog({
  shows,
  ...props
}: Omit<FileDialogProps, 'file'> & { shows: readonly Chosen[] }): VNode {
  const [picked, pick] = useState<Chosen>();
  const chosen = shows.find((show) => show === picked) ?? shows[0]!;
  const FileDialog = /\.zip$/i.test(chosen.path) ? RestoreDialog : OpenShowDialog;
  const options = shows.map((value) => ({ value, label: value.path }));
  return (
    <FileDialog file={chosen.file} {...props}>
      {shows.length > 1 && <Select label="Which show" options={options} value={chosen} onChange={pick} />}
    </FileDialog>
  );
}

export function ReportDialog({ title, report, onClose }: Outcome & { onClose: () => void }): VNode {
  const { notes, missing } = report;
  return (
    <Dialog title={title} onClose={onClose}>
      {notes.length + missing.length === 0 && <p>Everything carried over, and no file is missing.</p>}
      {notes.length > 0 && (
        <section aria-label="What differs">
          <h3>What differs</h3>
          <ul class="list">
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </section>
      )}
      {missing.length > 0 && (
        <section aria-label="Files to upload">
          <h3>Files to upload</h3>
          <MissingList missing={missing} />
        </section>
      )}
    </Dialog>
  );
}
