import { afterEach, expect, test, vi } from 'vitest';
import { captionLook, setCaptionLook, watchCaptionLook } from './look.js';

const KEY = 'aura-caption-look';
const DEFAULTS = { size: 'medium', color: 'white', background: 'translucent' };

afterEach(() => {
  vi.restoreAllMocks();
  localStorage.removeItem(KEY);
});

test.each(['{', 'null', '7', '["large"]', '{"size":"vast","color":{},"__proto__":"x"}'])(
  'a store that holds %s gives the defaults, and is written over',
  (stored) => {
    localStorage.setItem(KEY, stored);
    expect(captionLook()).toEqual(DEFAULTS);
    setCaptionLook({ size: 'large' });
    expect(captionLook()).toEqual({ ...DEFAULTS, size: 'large' });
  },
);

test('what another release stored is kept', () => {
  localStorage.setItem(KEY, '{"edge":"raised"}');
  setCaptionLook({ color: 'cyan' });
  expect(localStorage.getItem(KEY)).toBe('{"edge":"raised","color":"cyan"}');
});

test('with the store blocked, a choice lasts as long as the page', () => {
  for (const method of ['getItem', 'setItem'])
    vi.spyOn(Storage.prototype, method).mockImplementation(() => {
      throw new DOMException('', 'SecurityError');
    });
  setCaptionLook({ size: 'huge' });
  setCaptionLook({ color: 'green' });
  expect(captionLook()).toEqual({ ...DEFAULTS, size: 'huge', color: 'green' });
  vi.restoreAllMocks();
  setCaptionLook({ background: 'none' });
  expect(JSON.parse(localStorage.getItem(KEY))).toMatchObject({ size: 'huge', color: 'green' });
});

test('an unknown choice is refused by name, and nothing changes', () => {
  expect(() => setCaptionLook({ color: 'cyan', size: 'vast' })).toThrow(
    '"vast" is not a caption size. Use one of: small, medium, large, huge.',
  );
  expect(() => setCaptionLook({ colour: 'cyan' })).toThrow('"colour" is not a caption setting');
  expect(captionLook()).toEqual(DEFAULTS);
});

test('a watcher hears of changes until its signal ends', () => {
  const [sizes, life] = [[], new AbortController()];
  watchCaptionLook(({ size }) => sizes.push(size), life.signal);
  setCaptionLook({ size: 'small' });
  life.abort();
  setCaptionLook({ size: 'large' });
  expect(sizes).toEqual(['small']);
});
