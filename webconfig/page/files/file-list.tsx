import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { generatorsOf } from '../../../firmware/core/show.ts';
import type { FileEntry } from '../../api.ts';
import { formatBytes } from '../../bytes.ts';
import { TextInput } from '../form/inputs.tsx';
import { request } from '../link/request.ts';
import { show } from '../link/store.ts';
import { Button } from '../ui/button.tsx';
import { confirm } from '../ui/confirm.tsx';
import { Icon } from '../ui/icon.tsx';
import { count, labelOf } from '../ui/words.ts';
import { fileUrl } from './transfer.ts';

const SEARCH_FROM = 12;
const MOST_ROWS = 200;

/** A file, or an uploaded folder, which is one row however many pictures it holds. */
interface Row {
  readonly name: string;
  readonly files: readonly FileEntry[];
}

function rowsOf(files: readonly FileEntry[]): Row[] {
  const rows = new Map<string, FileEntry[]>();
  for (const file of files) {
    const name = file.place === 'uploaded' ? file.name.replace(/\/.*/, '/') : file.name;
    if (!rows.get(name)?.push(file)) rows.set(name, [file]);
  }
  return [...rows].map(([name, inside]) => ({ name, files: inside }));
}

/** A show may name a file with the folder that it had on Windows. */
function scenesNaming(name: string): string[] {
  const endOf = (path: string): string | undefined => path.toLowerCase().split(/[\\/]/).findLast(Boolean);
  const names = (value: unknown): boolean => typeof value === 'string' && endOf(value) === endOf(name);
  return show.value.scenes
    .filter(({ picture }) => generatorsOf(picture).some((generator) => Object.values(generator).some(names)))
    .map((scene) => scene.name);
}

async function remove(name: string): Promise<void> {
  const [user, ...others] = scenesNaming(name);
  const more = others.length > 0 ? ` and ${count(others.length, 'other')}` : '';
  const text = `${user ? `It is used by the scene “${user}”${more}. ` : ''}It cannot be brought back.`;
  if (!(await confirm({ title: `Delete ${name}?`, text, action: 'Delete' }))) return;
  await request(
    'DELETE /api/files/:name',
    name.endsWith('/') ? { name: name.slice(0, -1), query: { folder: '' } } : { name },
  );
}

function FileRow({ row, onOpen }: { row: Row; onOpen: (folder: string) => void }): VNode {
  const { name, files } = row;
  const { kind, place } = files[0]!;
  const isFolder = name.endsWith('/');
  const what = isFolder ? count(files.length, 'file') : kind && labelOf(kind);
  const size = formatBytes(files.reduce((sum, { bytes }) => sum + bytes, 0));
  return (
    <li>
      <div class="grow">
        <p class="clipped">{name}</p>
        <small class="muted">
          {[what, size, place === 'beside-show' && 'beside the show'].filter(Boolean).join(' · ')}
        </small>
      </div>
      {isFolder ? (
        <Button kind="plain" icon="files" label={`Look into ${name}`} onClick={() => onOpen(name)} />
      ) : (
        <a class="button plain square" href={fileUrl(name)} download aria-label={`Download ${name}`} title="Download">
          <Icon name="download" />
        </a>
      )}
      {place === 'uploaded' && (
        <Button kind="plain" icon="delete" label={`Delete ${name}`} onClick={() => remove(name)} />
      )}
    </li>
  );
}

export function FileList({ files }: { files: readonly FileEntry[] }): VNode {
  const [search, setSearch] = useState('');
  const builtIn = files.filter(({ place }) => place === 'built-in');
  const own = files.filter(({ place }) => place !== 'built-in');
  const found = own.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
  const rows = search ? found.map((file) => ({ name: file.name, files: [file] })) : rowsOf(own);
  const list = (shown: readonly Row[]): VNode => (
    <ul class="list">
      {shown.map((row) => (
        <FileRow key={row.name} row={row} onOpen={setSearch} />
      ))}
    </ul>
  );
  return (
    <>
      {(search || rows.length >= SEARCH_FROM) && <TextInput label="Search" value={search} onChange={setSearch} />}
      {own.length === 0 ? (
        <p class="empty">No files yet. Files and folders can also be dropped here.</p>
      ) : (
        list(rows.slice(0, MOST_ROWS))
      )}
      {rows.length > MOST_ROWS && <p class="empty">And {rows.length - MOST_ROWS} more. Search to find them.</p>}
      {builtIn.length > 0 && (
        <details>
          <summary>{count(builtIn.length, 'built-in file')}</summary>
          {list(rowsOf(builtIn))}
        </details>
      )}
    </>
  );
}
