// What several specs need of the manual and of the demo song.
import { compile } from 'aura-player/compiler';
import { readFileSync } from 'node:fs';

/** The code blocks of one language in a page of the manual. */
export const blocksOf = (page, language) =>
  [
    ...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm')),
  ].map(([, text]) => text);

/** The code blocks of a page that name a file, by that name. */
export const filesOf = (page) =>
  Object.fromEntries(
    [...readFileSync(page, 'utf8').matchAll(/^```\w+ (\S+)\n([^]*?)^```/gm)].map(
      ([, name, text]) => [name, text],
    ),
  );

export const song = await compile(readFileSync('public/song/song.aura'), { name: 'song.aura' });

export const FIRST_LINE = 'Morning spills on sleepy hills';

export async function axeViolations(page) {
  await page.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
  const { violations } = await page.evaluate(() => window.axe.run('main'));
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`);
}
