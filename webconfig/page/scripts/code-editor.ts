/** CodeMirror, set up for scripts. It is larger than the rest of the page, so it is loaded on demand. */
import { indentWithTab } from '@codemirror/commands';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import type { ScriptFault } from '../../api.ts';
import { jinxScript } from './language.ts';

export interface CodeEditor {
  /** Does nothing if this is the text already. */
  setText(text: string): void;
  showFaults(faults: readonly ScriptFault[]): void;
  goTo(line: number): void;
  destroy(): void;
}

export interface CodeEditorOptions {
  readonly parent: HTMLElement;
  readonly text: string;
  onChange(text: string): void;
  onSave(): void;
  onPlay(): void;
}

const theme = EditorView.theme({
  '&': { height: '100%', color: 'var(--text)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: '0.9rem / 1.6 var(--mono)' },
  '.cm-cursor': { borderColor: 'var(--text)' },
  '.cm-gutters': { background: 'var(--surface)', color: 'var(--muted)', border: 'none' },
  '.cm-activeLine, .cm-activeLineGutter': { background: '#8881' },
  '.cm-selectionBackground': { background: '#9a62d055 !important' },
  '.cm-tooltip, .cm-panels': { background: 'var(--sunken)', color: 'var(--text)', borderColor: 'var(--edge)' },
  '.cm-panels input': { width: 'auto', minHeight: 0, background: 'var(--surface)' },
  '.cm-panels input[type=checkbox]': { appearance: 'auto', height: 'auto' },
  '.cm-button': { background: 'var(--surface)' },
});

export function createCodeEditor({ parent, text, onChange, onSave, onPlay }: CodeEditorOptions): CodeEditor {
  const bind = (key: string, action: () => void): { key: string; run(): boolean } => ({
    key,
    run: () => {
      action();
      return true;
    },
  });
  const view = new EditorView({
    parent,
    doc: text,
    extensions: [
      Prec.high(keymap.of([bind('Mod-s', onSave), bind('Mod-Enter', onPlay), indentWithTab])),
      basicSetup,
      jinxScript,
      lintGutter(),
      EditorView.lineWrapping,
      theme,
      EditorView.contentAttributes.of({ 'aria-label': 'Script text' }),
      EditorView.updateListener.of((update) => update.docChanged && onChange(update.state.doc.toString())),
    ],
  });
  const lineAt = (line: number) => view.state.doc.line(Math.max(1, Math.min(line, view.state.doc.lines)));
  const diagnosticOf = ({ line, column = 1, severity, message, hint }: ScriptFault): Diagnostic => {
    const { from, to } = lineAt(line);
    return { from: Math.min(from + column - 1, to), to, severity, message: hint ? `${message}\n${hint}` : message };
  };
  return {
    setText(insert) {
      const { doc } = view.state;
      if (insert !== doc.toString()) view.dispatch({ changes: { from: 0, to: doc.length, insert } });
    },
    showFaults: (faults) => view.dispatch(setDiagnostics(view.state, faults.map(diagnosticOf))),
    goTo(line) {
      view.dispatch({ selection: { anchor: lineAt(line).from }, scrollIntoView: true });
      view.focus();
    },
    destroy: () => view.destroy(),
  };
}
