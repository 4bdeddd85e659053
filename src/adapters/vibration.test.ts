import { expect, test, vi } from 'vitest';
import { pass, run, useFakeClock } from './testing/workbench.js';
import { vibration } from './vibration.js';

useFakeClock();

function phone(hasBeenActive) {
  const page = new EventTarget();
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
  vi.stubGlobal('navigator', { vibrate: vi.fn(), userActivation: { hasBeenActive } });
  return page;
}

test.each([
  [0.08, 1, 80],
  [0.08, 0.1, 80],
  [12, 1, 10_000],
  [0.08, 0, 0],
  [0, 0, 0],
])('a pulse of %d s at %d vibrates for %i ms', (seconds, strength, milliseconds) => {
  phone(true);
  vibration().pulse(seconds, strength);
  expect(navigator.vibrate.mock.calls).toEqual([[milliseconds]]);
});

test('waits for a gesture, which a touch is only once it ends', async () => {
  const page = phone(false);
  const device = await run(vibration());
  page.dispatchEvent(new Event('pointerdown'));
  await pass();
  expect(device.state).toBe('unpaired');
  navigator.userActivation.hasBeenActive = true;
  page.dispatchEvent(new Event('pointerup'));
  await pass();
  expect(device.state).toBe('connected');
});
