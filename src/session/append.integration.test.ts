// Random appends, compared with a whole recompile.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdit } from '../playback/row-edit.js';
import { batches, drafts } from './testing/appended-nodes.js';
import { allRows, answersOf, sessionOf } from './testing/sessions.js';

test('after any appends, every answer and every edited row is as in a whole recompile', async () => {
  const property = fc.asyncProperty(drafts, batches, async (first, calls) => {
    let audience = {};
    const nodes = new Map(first.map((node) => [node.path, node]));
    const session = await sessionOf(first);
    let view = { outline: session.outline(), texts: session.texts(), rows: allRows(session) };
    for (const { batch, time, access } of calls) {
      if (access) {
        audience = { access };
        session.setAudience(audience);
        view = { outline: session.outline(), texts: session.texts(), rows: allRows(session) };
      }
      const { paths, edits, duration } = await session.append(batch);
      paths.forEach((path, i) => nodes.set(path, { ...batch[i], path }));
      for (const edit of edits) {
        const numbers = edit.texts.map((_, i) => edit.from + i);
        view.outline = applyEdit(view.outline, edit);
        view.texts.splice(edit.from, edit.removed, ...edit.texts);
        view.rows.splice(edit.from, edit.removed, ...session.rows(numbers, { translation: 'fr' }));
      }
      const twin = await sessionOf([...nodes.values()], audience);
      const expected = await answersOf(twin, [...nodes.keys()], time);
      expect(await answersOf(session, [...nodes.keys()], time)).toEqual(expected);
      const { outline, texts, rows } = expected;
      expect({ ...view, duration }).toEqual({ outline, texts, rows, duration: expected.duration });
    }
  });
  await fc.assert(property, { seed: 14, numRuns: 100 });
}, 60_000);
