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
import { type Choice, type Chosen, chooseFiles, droppedFiles } from './choose.ts';
import { FileList } from './file-list.tsx';
import { MissingList } from './missing-list.tsx';
import { Progress } from './progress.tsx';
import { OpeningDialog, type Outcome, ReportDialog } from './show-dialogs.tsx';
import { sortChosen } from './sorting.ts';
import { uploadFaults, uploadFiles } from './upload.ts';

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
function useDrop(onDrop: (files: Chosen[]) => unknown): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const shown = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') void attempt(async () => onDrop(await droppedFiles(event.dataTransfer!)));
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, handle, { signal: shown.signal });
    return () => shown.abort();
  }, []);
  return isOver;
}

export function FilesView(): VNode {
  const { value: list, error } = useFetched(() => request('GET /api/files'), [filesVersion.value, show.value]);
  const [shows, setShows] = useState<readonly Chosen[]>([]);
  const isOpening = shows.length > 0;
  const [outcome, setOutcome] = useState<Outcome>();
  const chooseShow = async (): Promise<void> => setShows(await chooseFiles());

  /** A show that comes with its files is opened after them, so that the report lists only those that still lack. */
  async function take(chosen: readonly Chosen[]): Promise<void> {
    const sorted = await sortChosen(chosen);
    await uploadFiles(sorted.files);
    setShows(sorted.shows);
  }
  const upload = (choice: Choice) => async (): Promise<void> => take(await chooseFiles(choice));
  const isDropping = useDrop(take);

  return (
    <View title="Files">
      <div class={`stack narrow ${isDropping ? 'dropping' : ''}`}>
        {!isOpening && <Progress />}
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
      {isOpening && <OpeningDialog shows={shows} onDone={setOutcome} onClose={() => setShows([])} />}
      {outcome && !isOpening && <ReportDialog {...outcome} onClose={() => setOutcome(undefined)} />}
    </View>
  );
}
