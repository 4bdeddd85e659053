import { expect, it } from 'vitest';
import { workspace } from '../testing/workspace.js';

it.each(['song.lrc', 'song.xml', 'song.ATOM'])('%s is not taken for the media', async (name) => {
  const { aura } = workspace({ [name]: 'text', 'song.mp3': 'audio' });
  expect(await aura(['preview', name, 'song.mp3'])).toMatchObject({
    status: 2,
    err: expect.stringContaining(`${name} is not audio or video. Give the media first`),
  });
});
