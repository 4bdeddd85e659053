// Renders a page's Markdown as GitHub does, with its links rewritten and its live examples framed.
import Slugger from 'github-slugger';
import MarkdownIt, { type Token } from 'markdown-it';
import { isLiveMark } from './blocks.js';
import { highlight } from './highlight.js';
import { hrefBetween, isExternal, targetOf, type Target } from './links.js';
import { markdownOf, type Page } from './pages.js';

export interface Heading {
  id: string;
  text: string;
  level: number;
}

export interface Rendered {
  html: string;
  headings: Heading[];
  /** Each link or picture that stays within the project. */
  links: (Target & { href: string; fragment?: string })[];
}

/** The folder of a page's nth live example, from the manual's. */
export const exampleFolder = (page: Page, index: number): string =>
  `live/${page.url.replace('.html', '').replace('/', '-')}-${index + 1}`;

const markdown = new MarkdownIt({ html: true });
const { escapeHtml } = markdown.utils;

markdown.renderer.rules.fence = (tokens, i) => {
  const { info, content } = tokens[i]!;
  const [language = '', file] = info.trim().split(/\s+/);
  const caption = file ? `<figcaption>${escapeHtml(file)}</figcaption>` : '';
  const code = highlight(content, language) ?? escapeHtml(content);
  return `<figure class="code" data-language="${escapeHtml(language)}">${caption}<pre tabindex="0"><code>${code}</code></pre></figure>\n`;
};
// A wide table scrolls by itself, and a keyboard can reach it to do so.
markdown.renderer.rules.table_open = () => '<div class="table" tabindex="0"><table>\n';
markdown.renderer.rules.table_close = () => '</table></div>\n';

const frameOf = (href: string, index: number): string =>
  `<figure class="live" data-pagefind-ignore>
<figcaption>Live example <a href="${href}" target="_blank">Open in a new tab</a></figcaption>
<iframe src="${href}" title="Live example ${index + 1}" loading="lazy" allow="fullscreen"></iframe>
</figure>\n`;

/** Gives each heading the ID that GitHub would, so that one link works in both places. */
function nameHeadings(tokens: Token[]): Heading[] {
  const headings: Heading[] = [];
  const slugger = new Slugger();
  for (const [i, token] of tokens.entries()) {
    if (token.type !== 'heading_open') continue;
    const text = tokens[i + 1]!.children!.map(({ content }) => content).join('');
    const id = slugger.slug(text);
    token.attrSet('id', id);
    headings.push({ id, text, level: Number(token.tag.slice(1)) });
  }
  return headings;
}

function rewriteLinks(tokens: Token[], page: Page, pages: Page[]): Rendered['links'] {
  const links: Rendered['links'] = [];
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    const attribute = token.type === 'image' ? 'src' : 'href';
    const href = token.attrGet(attribute)?.toString();
    if (!href || isExternal(href)) continue;
    const [path = '', fragment] = href.split('#');
    const target = targetOf(path, page, pages);
    token.attrSet(attribute, hrefBetween(page.url, target.url) + (fragment ? `#${fragment}` : ''));
    links.push({ ...target, href, fragment });
  }
  return links;
}

function renderPage(page: Page, pages: Page[]): Rendered {
  const tokens = markdown.parse(markdownOf(page.source), {});
  const headings = nameHeadings(tokens);
  const links = rewriteLinks(tokens, page, pages);
  for (const [i, mark] of tokens.filter(isLiveMark).entries())
    mark.content = frameOf(hrefBetween(page.url, `${exampleFolder(page, i)}/index.html`), i);
  return { html: markdown.renderer.render(tokens, markdown.options, {}), headings, links };
}

/** Throws if a link leads to a heading that does not exist. */
export function checkFragments(rendered: (Page & Rendered)[]): void {
  const hasHeading = (url: string, id: string): boolean =>
    rendered.some((page) => page.url === url && page.headings.some((each) => each.id === id));
  const broken = rendered.flatMap(({ source, links }) =>
    links
      .filter(({ url, fragment }) => fragment && !hasHeading(url, fragment))
      .map(({ href }) => `${source} links to ${href}, and there is no such heading.`),
  );
  if (broken.length > 0) throw new Error(broken.join('\n'));
}

export function renderPages(pages: Page[]): (Page & Rendered)[] {
  const rendered = pages.map((page) => ({ ...page, ...renderPage(page, pages) }));
  checkFragments(rendered);
  return rendered;
}
