import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../firmware/core/errors.ts';
import type { ScriptFault } from '../../api.ts';
import { request } from '../link/request.ts';
import { isOnline } from '../link/store.ts';
import { useFetched } from '../link/use-fetched.ts';
import { Preview } from '../preview/preview.tsx';
import { Button } from '../ui/button.tsx';
import { Card, Note } from '../ui/parts.tsx';
import { attempt } from '../ui/toast.tsx';
import { count } from '../ui/words.ts';
import type { CodeEditor } from './code-editor.ts';
import { changeText, opened, playScript, saveScript } from './draft.ts';

/** The pause in typing after which the box checks the text. */
const CHECK_AFTER_MS = 400;

function useFaults(text: string): readonly ScriptFault[] | undefined {
  const [faults, setFaults] = useState<readonly ScriptFault[]>();
  useEffect(() => {
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const report = await request('POST /api/script/check', { body: text }).catch((error) => ({
        faults: [{ line: 1, severity: 'warning', message: `Not checked. ${messageOf(error)}` } as const],
      }));
      if (isCurrent) setFaults(report.faults);
    }, CHECK_AFTER_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [text, isOnline.value]);
  return faults;
}

function Faults({ faults, onChoose }: { faults: readonly ScriptFault[]; onChoose: (line: number) => void }): VNode {
  return (
    <Card title={faults.length === 0 ? 'No faults' : count(faults.length, 'fault')}>
      {faults.map(({ line, severity, message, hint }, index) => (
        <button key={index} type="button" class={`note ${severity}`} onClick={() => onChoose(line)}>
          <span>
            <strong>Line {line}:</strong> {message}
            {hint && `\n${hint}`}
          </span>
        </button>
      ))}
    </Card>
  );
}

export function ScriptEditor({ text }: { text: string }): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<CodeEditor>();
  const { value: code, error } = useFetched(() => import('./code-editor.ts'), []);
  const faults = useFaults(text);
  useEffect(() => {
    const created = code?.createCodeEditor({
      parent: parent.current!,
      text,
      onChange: changeText,
      onSave: () => attempt(saveScript),
      onPlay: () => attempt(playScript),
    });
    setEditor(created);
    return () => created?.destroy();
  }, [code]);
  // `text` may be a keystroke behind by the time this runs.
  useEffect(() => editor?.setText(opened.value?.text ?? ''), [editor, text]);
  useEffect(() => editor?.showFaults(faults ?? []), [editor, faults]);
  return (
    <div class="script-editor">
      {error ? (
        <Note tone="error">The editor could not be loaded. Reload the page.</Note>
      ) : (
        <div ref={parent} class="code" />
      )}
      <div class="stack">
        <Card>
          <Preview part="" label="Preview of the wall" />
          <Button icon="play" onClick={playScript}>
            Save and play
          </Button>
        </Card>
        {faults && <Faults faults={faults} onChoose={(line) => editor?.goTo(line)} />}
      </div>
    </div>
  );
}
