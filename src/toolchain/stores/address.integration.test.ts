import { expect, test } from 'vitest';
import { quote } from '../../language/print-values.js';
import { openTimeline } from '../../loading/index.js';
import { taken } from '../testing/projects.js';
import { stores } from '../testing/stores.js';
import { index, song, workspace } from '../testing/workspace.js';
import { siteAt } from './address.js';

test.each(['C# ## minor?', '100% a|b', 'a%20b', 'A: "été" 潮 🌊 & [x]+\'y\'.', 'aux~1 ', 'AC\\DC'])(
  'a project, a store, a dub and a folder of sources may be called %s',
  async (name) => {
    const space = workspace({ [`${name}/keep`]: '' });
    const files = {
      ...stores(`uri -> ${quote(`file://${space.at(name)}/store`)}`),
      'name.aura': index('ctides'),
      [`${name}/tone.aura`]: `cover -> ${quote(`${name}/front.png`)}\n${song('Tide')}`,
      [`${name}/front.png`]: 'picture',
      'ttwo.aura': song('Gulls'),
    };
    for (const [path, text] of Object.entries(files)) space.write(`${name}/a/${path}`, text);
    const project = ['--project', `${name}/a`];
    await space.must(['take', ...project], ['dub', `${name}/b`, ...project]);
    const { url, folder } = await space.json(['release', '--with-source', '--json', ...project]);
    const { meta } = await openTimeline(url, { track: 'tone' });
    expect(space.text(`${name}/store/${folder}/${meta.cover}`)).toBe('picture');
    await space.must(['sync', '--project', `${name}/b`]);
    for (const address of [url, `file://${space.at(name)}/store`, `${space.at(name)}/store`]) {
      const copy = workspace();
      await copy.must(['sync', address]);
      expect(copy.text(`${name}/tone.aura`)).toBe(files[`${name}/tone.aura`]);
    }
  },
);

test('a | outside quotation marks does not cut an address short', async () => {
  const space = await taken(stores('uri -> file://./dist/a|b'));
  expect((await space.aura('release')).err).toContain('stores.aura:3 gives "uri" several values');
});

test.each([
  ['https://example.org/C# 100%/é/?t=a#b', '/C%23%20100%25/%C3%A9/', '?t=a'],
  ['https://example.org/a%20b/', '/a%20b/', ''],
])('the site %s', (address, pathname, search) => {
  expect(siteAt(address)).toMatchObject({ pathname, search });
});
