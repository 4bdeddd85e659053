// Compiles small sources for tests.
import { compile } from '../../compiler/index.js';
import { open } from '../../loading/open.js';

export async function timelineOf(source) {
  const { atom, hami } = await compile(source);
  return (await open({ atom, hami })).timeline;
}

export const seesAll = () => true;
