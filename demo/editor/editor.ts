// The source pane: CodeMirror, with the compiler's diagnostics in place. It loads when first shown.
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import {
  lintGutter,
  nextDiagnostic,
  setDiagnostics,
  type Diagnostic as Mark,
} from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type ChangeSpec, type Text } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { Diagnostic } from 'aura-player/compiler';
import { byId } from '../dom.js';
import type { Studio } from '../studio.js';
import { aura } from './language.js';

const theme = EditorView.theme(
  {
    '&': { height: '100%', fontSize: '0.8125rem' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6' },
    '.cm-gutters': { border: 'none', background: 'var(--panel)', color: '#918aa8' },
    '.cm-lineNumbers .cm-gutterElement': { paddingLeft: '0' },
    '.cm-activeLine': { background: '#ffffff0a' },
    '.cm-selectionBackground': { background: '#8f74ff4d !important' },
    '.cm-tooltip': { maxWidth: 'min(32rem, 90vw)', background: '#322a4d' },
  },
  { dark: true },
);

function markOf({ severity, code, message, hint, line, column = 1 }: Diagnostic, text: Text): Mark {
  const row = text.line(Math.min(line ?? 1, text.lines));
  const from = Math.min(row.from + column - 1, row.to);
  const [piece] = /^("[^"]*"?|[^\s|]*)/.exec(line ? row.text.slice(from - row.from) : '')!;
  return {
    severity,
    source: code,
    message: hint ? `${message}\n${hint}` : message,
    from,
    to: from + piece.length,
  };
}

/** The hint is here too, since a touch screen cannot hover over a mark. */
function summaryOf({ line, message, hint }: Diagnostic): string {
  return [line && `Line ${line}:`, message, hint].filter(Boolean).join(' ');
}

/** Replacing only the stretch that differs keeps the cursor and the scroll position. */
function difference(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

export function mountEditor(studio: Studio): void {
  const extensions = [
    aura,
    theme,
    lintGutter(),
    lineNumbers(),
    EditorView.lineWrapping,
    history(),
    drawSelection(),
    highlightActiveLine(),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, indentWithTab]),
    EditorView.contentAttributes.of({ 'aria-label': 'AURA source', tabindex: '0' }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) studio.edit(state.doc.toString());
    }),
  ];
  const view = new EditorView({ parent: byId('editor') });
  const verdict = byId('verdict');
  const reset = byId('reset');

  const open = (): void => view.setState(EditorState.create({ doc: studio.source, extensions }));

  function showFaults(): void {
    const { diagnostics, compiled } = studio.checked;
    const marks = diagnostics.map((each) => markOf(each, view.state.doc));
    view.dispatch(setDiagnostics(view.state, marks));
    const first = diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0];
    verdict.textContent = first ? summaryOf(first) : 'No problems. Edits play at once.';
    verdict.classList.toggle('error', !compiled);
    reset.hidden = (studio.original ?? studio.source) === studio.source;
  }

  studio.on('opened', open);
  studio.on('checked', showFaults);
  studio.on('source', () =>
    view.dispatch({ changes: difference(view.state.doc.toString(), studio.source) }),
  );
  verdict.onclick = () => {
    nextDiagnostic(view);
    view.focus();
  };
  reset.onclick = () => {
    studio.reset();
    view.focus();
  };
  open();
  showFaults();
}
