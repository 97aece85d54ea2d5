/** Chooses a generator's file, or takes it straight from this computer. */
import type { VNode } from 'preact';
import type { FileKind } from '../../../firmware/core/params.ts';
import { chooseFiles } from '../files/choose.ts';
import { Progress } from '../files/progress.tsx';
import { fileUrl } from '../files/transfer.ts';
import { uploadFaults, uploadFiles } from '../files/upload.ts';
import { fileFor } from '../link/file-names.ts';
import { request } from '../link/request.ts';
import { filesVersion } from '../link/store.ts';
import { useFetched } from '../link/use-fetched.ts';
import { openScript, opened as script } from '../scripts/draft.ts';
import { go } from '../shell/route.ts';
import { Button } from '../ui/button.tsx';
import { toast } from '../ui/toast.tsx';
import { type Holding, Select } from './inputs.tsx';
import { optionsOf } from './pickers.tsx';

/** A `.jnr` starts with six bytes of its own, then its width and its height. */
const JNR = { magic: 'JNR!', widthAt: 6, heightAt: 10, bytes: 14 };

async function describeRecording(name: string | undefined): Promise<string | undefined> {
  if (!name || !/\.jnr$/i.test(name)) return undefined;
  const response = await fetch(fileUrl(name), { headers: { range: `bytes=0-${JNR.bytes - 1}` } });
  const head = await response.arrayBuffer();
  if (head.byteLength < JNR.bytes || !new TextDecoder().decode(head).startsWith(JNR.magic)) return undefined;
  const numbers = new DataView(head);
  return `Recorded at ${numbers.getInt32(JNR.widthAt, true)} × ${numbers.getInt32(JNR.heightAt, true)} pixels.`;
}

async function edit(name: string): Promise<void> {
  if (script.value?.name !== name) await openScript(name);
  if (script.value?.name === name) go('scripts');
}

export function FilePicker({ kind, ...props }: Holding<string> & { kind: FileKind }): VNode {
  const { value: list, error } = useFetched(() => request('GET /api/files'), [filesVersion.value]);
  const names = list?.files.filter((file) => file.kind === kind).map(({ name }) => name);
  const stored = list && fileFor(props.value, list.files);
  const { value: size } = useFetched(() => describeRecording(stored?.name), [stored?.name, stored?.modifiedMs]);
  const help = names?.length === 0 ? `The box has no ${kind} file yet.` : (size ?? props.help);
  const upload = async (): Promise<void> => {
    const chosen = await chooseFiles();
    if (chosen.length === 0) return;
    const [name] = await uploadFiles(chosen);
    if (name) props.onChange(name);
    if (uploadFaults.value[0]) toast(uploadFaults.value[0], 'error');
  };
  return (
    <div class="stack tight wide">
      <div class="item">
        <Select {...props} help={help} fault={props.fault ?? error} options={optionsOf(names, props.value, 'None')} />
        <span class="row">
          <Button icon="upload" label={`Upload the ${kind} file`} onClick={upload} />
          {kind === 'script' && (
            <Button icon="edit" label="Edit the script" disabled={!stored} onClick={() => edit(stored!.name)} />
          )}
        </span>
      </div>
      <Progress />
    </div>
  );
}
