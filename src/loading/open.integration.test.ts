// A download that is larger than the limit.
import { expect, it } from 'vitest';
import { openTimeline } from './index.js';
import { serve } from './testing/server.js';

const refusal = (code: string, words: string) => ({
  name: 'AuraError',
  code,
  message: expect.stringContaining(words),
});

it('gives up on a body that never ends', async () => {
  const chunk = new Uint8Array(2 ** 22);
  const endless = (response) => response.on('drain', () => response.write(chunk)).write(chunk);
  const { base } = await serve({ radio: endless });
  await expect(openTimeline(`${base}radio`)).rejects.toMatchObject(
    refusal('limit-exceeded', 'radio'),
  );
});
