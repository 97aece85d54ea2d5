import './files.css';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Shelved } from '../../api.ts';
import { formatBytes } from '../../bytes.ts';
import { request } from '../link/request.ts';
import { filesVersion, show } from '../link/store.ts';
import { useFetched } from '../link/use-fetched.ts';
import { Button } from '../ui/button.tsx';
import { confirm } from '../ui/confirm.tsx';
import { Icon } from '../ui/icon.tsx';
import { Card, Note, View } from '../ui/parts.tsx';
import { attempt, toast } from '../ui/toast.tsx';
import { count } from '../ui/words.ts';
import { type Choice, chooseFiles } from './choose.ts';
import { FileList } from './file-list.tsx';
import { MissingList } from './missing-list.tsx';
import { Progress } from './progress.tsx';
import { OpenShowDialog, type Outcome, ReportDialog, RestoreDialog } from './show-dialogs.tsx';
import { uploadFaults, uploadFiles } from './upload.ts';

const SHOW_OR_BACKUP = /(\.jnx|\.json|\.zip|^autosave\.dat)$/i;

function describe({ width, height, scenes, chases }: Shelved): string {
  return `${width} × ${height} pixels, ${count(scenes, 'scene')}, ${count(chases, 'chase')}`;
}

async function undo(shelved: Shelved): Promise<void> {
  const text = `The show before it comes back: ${describe(shelved)}. Undoing again returns to this one.`;
  if (!(await confirm({ title: 'Undo the last replacement?', text, action: 'Undo' }))) return;
  await request('POST /api/show/undo');
  toast('The earlier show is playing');
}

function ShowCard({ onChoose }: { onChoose: () => Promise<void> }): VNode {
  const { matrix, scenes, chases } = show.value;
  const { value: shelved } = useFetched(() => request('GET /api/show/undo'), [show.value]);
  return (
    <Card title="Show">
      <div>
        <p>{describe({ ...matrix, scenes: scenes.length, chases: chases.length })}</p>
        <small class="help">Wallflower opens its own .json, and a .jnx or autosave.dat from Jinx!</small>
      </div>
      <div class="row">
        <Button kind="primary" icon="upload" onClick={onChoose}>
          Open a show
        </Button>
        <a class="button" href="/api/show" download="show.json">
          <Icon name="download" />
          Download
        </a>
        {shelved && (
          <Button icon="undo" onClick={() => undo(shelved)}>
            Undo the last replacement
          </Button>
        )}
      </div>
    </Card>
  );
}

function BackupCard({ onChoose }: { onChoose: () => Promise<void> }): VNode {
  return (
    <Card title="Backup">
      <small class="help">One zip with the show and its files. Settings and passwords are not in it.</small>
      <div class="row">
        <a class="button" href="/api/backup" download>
          <Icon name="download" />
          Download a backup
        </a>
        <Button icon="upload" onClick={onChoose}>
          Restore a backup
        </Button>
      </div>
    </Card>
  );
}

function UploadFaults(): VNode | null {
  if (uploadFaults.value.length === 0) return null;
  const dismiss = (): void => {
    uploadFaults.value = [];
  };
  return (
    <div class="transfer">
      <Note tone="error" actions={<Button onClick={dismiss}>Dismiss</Button>}>
        {uploadFaults.value.join('\n')}
      </Note>
    </div>
  );
}

/** Whether files are held over the window. They may be dropped anywhere in it. */
function useDrop(onDrop: (files: File[]) => unknown): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const shown = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') void attempt(() => onDrop([...event.dataTransfer!.files]));
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, handle, { signal: shown.signal });
    return () => shown.abort();
  }, []);
  return isOver;
}

export function FilesView(): VNode {
  const { value: list, error } = useFetched(() => request('GET /api/files'), [filesVersion.value, show.value]);
  const [opening, setOpening] = useState<File>();
  const [outcome, setOutcome] = useState<Outcome>();
  const chooseShow = async (): Promise<void> => setOpening((await chooseFiles())[0]);
  const OpeningDialog = /\.zip$/i.test(opening?.name ?? '') ? RestoreDialog : OpenShowDialog;

  /** A show that comes with its files is opened after them, so that the report lists only those that still lack. */
  async function take(files: readonly File[]): Promise<void> {
    const showFile = files.find(({ name }) => SHOW_OR_BACKUP.test(name));
    await uploadFiles(files.filter((file) => file !== showFile));
    setOpening(showFile);
  }
  const upload = (choice: Choice) => async (): Promise<void> => take(await chooseFiles(choice));
  const isDropping = useDrop(take);

  return (
    <View title="Files">
      <div class={`stack narrow ${isDropping ? 'dropping' : ''}`}>
        {!opening && <Progress />}
        <UploadFaults />
        <ShowCard onChoose={chooseShow} />
        {list && list.missing.length > 0 && (
          <Card title="Missing files">
            <Note tone="warning" actions={<Button onClick={upload({ multiple: true })}>Upload them</Button>}>
              The show names these. Each plays as soon as it is uploaded; its folder does not matter.
            </Note>
            <MissingList missing={list.missing} />
          </Card>
        )}
        <BackupCard onChoose={chooseShow} />
        <Card title="Scripts, media and fonts">
          <div class="row">
            <Button icon="upload" onClick={upload({ multiple: true })}>
              Upload files
            </Button>
            <Button icon="files" onClick={upload({ webkitdirectory: true })}>
              Upload a folder
            </Button>
            {list && <small class="muted">{formatBytes(list.freeBytes)} free</small>}
          </div>
          {error && <Note tone="error">{error}</Note>}
          {list && <FileList files={list.files} />}
        </Card>
      </div>
      {opening && <OpeningDialog file={opening} onDone={setOutcome} onClose={() => setOpening(undefined)} />}
      {outcome && !opening && <ReportDialog {...outcome} onClose={() => setOutcome(undefined)} />}
    </View>
  );
}
