import { expect, test } from 'vitest';
import { apiReport } from './api-report.js';

// A line that goes or changes here breaks users' programs. `npm run api` takes in additions.
test('the built package offers what api/ lists', { timeout: 180_000 }, async () => {
  for (const [name, text] of Object.entries(apiReport()))
    await expect.soft(text).toMatchFileSnapshot(`../api/${name}`);
});
