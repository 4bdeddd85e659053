// What a page of the manual does in the browser: its menu, search, Copy buttons and its examples' frames.

function setUpMenu(): void {
  const button = document.getElementById('menu')!;
  button.addEventListener('click', () => {
    button.setAttribute('aria-expanded', String(document.body.classList.toggle('menu-open')));
  });
  const contents = document.getElementById('contents')!;
  const current = contents.querySelector<HTMLElement>('[aria-current]');
  if (current) contents.scrollTop = current.offsetTop - contents.clientHeight / 2;
}

/** Of a diff and of a terminal session, the reader types only the lines with these marks. */
const TYPED_LINES: Record<string, RegExp> = { diff: /(?<=^\+).*\n/gm, console: /(?<=^\$ ).*\n/gm };

function addCopyButton(figure: HTMLElement): void {
  const code = figure.querySelector('code')!.textContent;
  const typed = TYPED_LINES[figure.dataset.language!];
  const text = typed ? (code.match(typed) ?? []).join('') : code;
  const label = figure.dataset.language === 'diff' ? 'Copy the new lines' : 'Copy';
  const button = document.createElement('button');
  button.textContent = label;
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = 'Copied';
    } catch (error) {
      button.textContent = `Not copied: ${(error as Error).message}`;
    }
    setTimeout(() => {
      button.textContent = label;
    }, 2000);
  });
  figure.append(button);
}

/** Keeps a frame as tall as its example. */
function fitFrame(frame: HTMLIFrameElement): void {
  const follow = (): void => {
    const page = frame.contentDocument?.documentElement;
    // A lazy frame holds an empty document until it comes near the viewport.
    if (!page || frame.contentDocument.URL === 'about:blank') return;
    new ResizeObserver(() => {
      frame.style.height = `${page.offsetHeight}px`;
    }).observe(page);
  };
  frame.addEventListener('load', follow);
  if (frame.contentDocument?.readyState === 'complete') follow();
}

/** Pagefind's Enter does nothing until a result has the focus. */
function openFirstResultOnEnter(): void {
  const search = document.querySelector('pagefind-modal')!;
  search.addEventListener('keydown', (event) => {
    const { key, target } = event as KeyboardEvent;
    if (key === 'Enter' && target instanceof HTMLInputElement)
      search.querySelector<HTMLElement>('pagefind-results a')?.click();
  });
}

import.meta.hot?.on('manual:changed', () => location.reload());
setUpMenu();
openFirstResultOnEnter();
document.querySelectorAll<HTMLIFrameElement>('.live iframe').forEach(fitFrame);
// A page that is served over plain HTTP has no clipboard.
if (isSecureContext) document.querySelectorAll<HTMLElement>('figure.code').forEach(addCopyButton);
