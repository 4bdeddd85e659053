import { expect, test } from 'vitest';
import { runPhases } from './stages.js';

const lane = (...names) => names.map((name) => ({ name, command: name }));
const PHASES = [
  { shown: lane('install', 'build'), held: lane('lint') },
  { shown: lane('unit', 'second'), held: lane('first') },
];

async function failing(...names) {
  const ran = [];
  const outcomes = await runPhases(PHASES, async (command) => {
    ran.push(command);
    return !names.includes(command);
  });
  return { ran, unpassed: outcomes.filter(({ status }) => status !== 'passed') };
}

test('the lanes of a phase start together, and a phase waits for the one before', async () => {
  expect(await failing()).toEqual({
    ran: ['install', 'lint', 'build', 'unit', 'first', 'second'],
    unpassed: [],
  });
});

test('a failure stops the rest of its lane, and not the other lane', async () => {
  expect((await failing('unit')).unpassed).toEqual([
    { name: 'unit', status: 'failed' },
    { name: 'second', status: 'not-run', after: ['unit'] },
  ]);
});

test('a failure stops every later phase', async () => {
  const { ran, unpassed } = await failing('lint');
  expect(ran).toEqual(['install', 'lint', 'build']);
  expect(unpassed.slice(1)).toEqual(
    ['unit', 'second', 'first'].map((name) => ({ name, status: 'not-run', after: ['lint'] })),
  );
});
