// Follows a guide as its reader does: outside the checkout, with the commands and files that it shows.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { applyBlock, blocksOf } from '../../scripts/manual/blocks.js';
import { watchConsole } from './console.js';
import { expect, test as base, writeTree } from './installed.js';
import { run, startServer } from './processes.js';

/** The commands that keep running, and what keeps each on a free port of loopback. */
const SERVERS = [
  [/^npx vite$/, ' --host 127.0.0.1 --port 0'],
  [/^npx aura preview /, ''],
];

/** Messages of a development server that are not about the reader's page. */
const DEVELOPMENT = /^\w+: (\[vite\] |Lit is in dev mode)|favicon\.ico\)$/;

const shell = (cwd, script) =>
  run(
    cwd,
    'bash',
    '-ec',
    `export npm_config_prefer_offline=true npm_config_audit=false\n${script}`,
  );

class Guide {
  /** The server that the guide last started. */
  server;
  #blocks;
  #name;
  #page;

  constructor(name, folder, page) {
    this.#name = name;
    this.#blocks = blocksOf(readFileSync(`docs/guides/${name}.md`, 'utf8'));
    this.#page = page;
    this.folder = folder;
  }

  /** Every guide begins with the same commands, so they run once and their result is emptied. */
  async setUp(home) {
    const { text } = this.#blocks.shift();
    if (home.installedBy === undefined) {
      await shell(home.folder, text);
      home.installedBy = text;
    }
    expect(text).toBe(home.installedBy);
    for (const name of [...readdirSync(this.folder), 'node_modules/.vite'])
      if (!/^(node_modules$|package)/.test(name))
        rmSync(join(this.folder, name), { recursive: true, force: true });
    mkdirSync(join(this.folder, 'public'));
    await this.follow('1. Set up a project');
  }

  /** Does all that is under the next heading. `adapt` may change a file before it is saved. */
  async follow(section, adapt = (text) => text) {
    expect(this.#blocks[0].section).toBe(section);
    while (this.#blocks[0]?.section === section) {
      const block = this.#blocks.shift();
      if (block.file) this.#save(block, adapt);
      else if (block.language === 'sh') await this.#runCommands(block.text.trim());
      else if (block.language === 'console') await this.#compareOutput(block.text);
      else expect(block.language).toBe('live');
    }
  }

  #save(block, adapt) {
    const path = join(this.folder, block.file);
    const before = existsSync(path) ? readFileSync(path, 'utf8') : undefined;
    writeTree(this.folder, { [block.file]: adapt(applyBlock(block, before)) });
  }

  async #runCommands(text) {
    const [, options] = SERVERS.find(([pattern]) => pattern.test(text)) ?? [];
    if (options === undefined) return shell(this.folder, text);
    await this.stop();
    this.server = await startServer(this.folder, 'bash', '-c', text + options);
    await this.#page.goto(this.server.url);
  }

  async #compareOutput(text) {
    const [, command, shown] = /^\$ (.*)\n([^]*)/.exec(text);
    const printed = await shell(this.folder, `${command} 2>&1`);
    expect(printed.replace(/^.*: \d+%\n/gm, '')).toBe(shown);
  }

  /** Follows a section that edits files under Vite, and opens the page afresh. */
  async edit(section) {
    // A running Vite would reload the page at a time that the test cannot know.
    await this.stop();
    await this.follow(section);
    await this.#runCommands('npx vite');
  }

  /** Under `npm run pictures`, saves the page as the guide's picture. */
  async takePicture() {
    if (test.info().config.updateSnapshots !== 'changed') return;
    await this.#page.mouse.move(0, 0);
    // Nothing is asserted after this pause, which lets transitions end.
    await this.#page.waitForTimeout(900);
    const height = await this.#page.evaluate(() => document.documentElement.offsetHeight);
    const clip = { x: 0, y: 0, width: this.#page.viewportSize().width, height, scale: 1.5 };
    const session = await this.#page.context().newCDPSession(this.#page);
    const { data } = await session.send('Page.captureScreenshot', { format: 'webp', clip });
    writeFileSync(`docs/images/guides/${this.#name}.webp`, data, 'base64');
  }

  async stop() {
    await this.#page.goto('about:blank');
    this.server?.stop();
    this.server = undefined;
  }

  get unfollowed() {
    return this.#blocks.map(({ section }) => section);
  }
}

export const test = base.extend({
  /** The folder that holds the reader's clone, as `npm pack` leaves it. */
  home: [
    async ({ packed }, use) => {
      const folder = join(packed.folder, 'home');
      mkdirSync(join(folder, 'aura-player'), { recursive: true });
      symlinkSync(resolve('public'), join(folder, 'aura-player/public'));
      symlinkSync(packed.tarball, join(folder, 'aura-player', basename(packed.tarball)));
      await use({ folder });
    },
    { scope: 'worker' },
  ],
  /** Opens a guide, and follows its first step. The test must follow the rest, with a clean console. */
  start: async ({ home, page, context }, use) => {
    const messages = watchConsole(context);
    let guide;
    await use(async (name) => {
      guide = new Guide(name, join(home.folder, 'my-player'), page);
      await guide.setUp(home);
      return guide;
    });
    await guide?.stop();
    if (test.info().status !== 'passed') return;
    expect(messages.filter((message) => !DEVELOPMENT.test(message))).toEqual([]);
    expect(guide.unfollowed).toEqual([]);
  },
});

export { expect };
