// The pane that downloads the timeline in each format, and gives the lines to embed it.
import type { Format } from 'aura-player/compiler';
import { compiler } from './compiler.js';
import { byId, make } from './dom.js';
import { EXAMPLES } from './examples.js';
import type { Studio } from './studio.js';
import { toast } from './toast.js';

type Kind = Format | 'atom' | 'hami';

const KINDS: Record<Kind, string> = {
  atom: 'Compiled index',
  hami: 'Compiled text',
  aura: 'AURA',
  lrc: 'LRC',
  elrc: 'Enhanced LRC',
  srt: 'SubRip',
  vtt: 'WebVTT',
  ttml: 'TTML',
  ass: 'ASS',
  json: 'JSON',
  xtiming: 'xLights timing',
};

const extensionOf = (kind: Kind): string => (kind === 'elrc' ? 'lrc' : kind);

async function contentOf(kind: Kind, studio: Studio): Promise<BlobPart> {
  byId('lost').textContent = '';
  if (kind === 'aura') return studio.source;
  const compiled = studio.checked.compiled!;
  if (kind === 'atom' || kind === 'hami') return compiled[kind];
  const { text, diagnostics } = await compiler.write(compiled.document, kind);
  byId('lost').textContent = diagnostics.map(({ message }) => message).join(' ');
  return text;
}

async function download(kind: Kind, studio: Studio): Promise<void> {
  const href = URL.createObjectURL(new Blob([await contentOf(kind, studio)]));
  make('a', { href, download: `${studio.name}.${extensionOf(kind)}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function snippetOf({ id, media, name }: Studio): string {
  const file = media instanceof File ? media.name : media.media.split('/').at(-1)!;
  const attributes = Object.entries({
    src: file,
    timeline: `${name}.atom`,
    ...EXAMPLES[id]?.attributes,
  })
    .map(([key, value]) => `${key}="${encodeURIComponent(value)}"`)
    .join(' ');
  return `<script type="module" src="aura-player.js"></script>\n<aura-player ${attributes} controls></aura-player>`;
}

export function mountShare(studio: Studio): void {
  const snippet = byId('snippet');
  const buttons = (Object.keys(KINDS) as Kind[]).map((kind) =>
    make(
      'button',
      {
        value: kind,
        onclick: () => download(kind, studio).catch(({ message }: Error) => toast(message)),
      },
      KINDS[kind],
      make('small', {}, ` .${extensionOf(kind)}`),
    ),
  );
  byId('formats').append(...buttons);
  studio.on('checked', () => {
    const failed = !studio.checked.compiled;
    for (const button of buttons) button.disabled = failed && button.value !== 'aura';
    byId('lost').textContent = failed
      ? 'The source has errors. Fix them to export the other formats.'
      : '';
    snippet.textContent = snippetOf(studio);
  });
  byId('copy').onclick = async () => {
    try {
      await navigator.clipboard.writeText(snippet.textContent);
      toast('Copied.');
    } catch {
      getSelection()!.selectAllChildren(snippet);
      toast('The browser did not allow that. The lines are selected, for you to copy.');
    }
  };
}
