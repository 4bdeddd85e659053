import { renameSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { workspace } from './testing/workspace.js';
import { writeFiles } from './write-files.js';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

it('puts back what it replaced when a later file cannot be moved into place', () => {
  const { at, read, list } = workspace({ a: 'old a', c: 'old c' });
  const rename = vi.mocked(renameSync).getMockImplementation()!;
  vi.mocked(renameSync)
    .mockImplementationOnce(rename)
    .mockImplementationOnce(rename)
    .mockImplementationOnce(() => {
      throw new Error('it is in use');
    });
  const files = new Map(['a', 'b', 'c'].map((name) => [name, ['new']]));
  expect(() => writeFiles(at('.'), files, at('.'))).toThrow('c cannot be written: it is in use.');
  expect(list('.').map((name) => `${read(name)}`)).toEqual(['old a', 'old c']);
});
