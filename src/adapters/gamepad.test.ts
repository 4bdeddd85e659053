import { expect, test, vi } from 'vitest';
import { gamepad } from './gamepad.js';
import { pass, run, useFakeClock } from './testing/workbench.js';

useFakeClock();

/** An effect that is accepted plays on, so its promise stays open. */
function pad(index, refusal) {
  const playEffect = vi.fn(() =>
    refusal ? Promise.reject(new DOMException('', refusal)) : new Promise(() => {}),
  );
  return {
    index,
    connected: true,
    vibrationActuator: { playEffect, reset: vi.fn(async () => {}) },
  };
}
const effectsOf = ({ vibrationActuator }) => vibrationActuator.playEffect.mock.calls;

/** Gives a function that changes the list of pads. */
function withPads(...pads) {
  const page = new EventTarget();
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
  vi.stubGlobal('Gamepad', { prototype: { vibrationActuator: null } });
  vi.stubGlobal('navigator', { getGamepads: () => pads });
  return (type, ...next) => {
    pads = next;
    page.dispatchEvent(new Event(type));
    return pass();
  };
}

function pulse(device, seconds, strength) {
  device.pulse(seconds, strength);
  device.show([], false, new Map());
  return pass();
}

test('rumbles both motors for at most 5 s, waits for no effect, and stops', async () => {
  const only = pad(2);
  withPads(null, { index: 1, connected: true, vibrationActuator: null }, only);
  const device = await run(gamepad());
  await pulse(device, 0.08, 0.5);
  await pulse(device, 9, 1);
  await pulse(device, 0, 0);
  expect(effectsOf(only)).toEqual([
    ['dual-rumble', { duration: 80, strongMagnitude: 0.5, weakMagnitude: 0.5 }],
    ['dual-rumble', { duration: 5000, strongMagnitude: 1, weakMagnitude: 1 }],
  ]);
  expect(only.vibrationActuator.reset).toHaveBeenCalledOnce();
});

test('an index picks one pad', async () => {
  const pads = [pad(0), pad(1)];
  withPads(...pads);
  await pulse(await run(gamepad({ index: 1 })), 1, 1);
  expect(pads.map((each) => effectsOf(each).length)).toEqual([0, 1]);
});

test('takes in pads that appear late, and fails only when the last has gone', async () => {
  const [change, pads] = [withPads(), [pad(0), pad(1)]];
  const device = await run(gamepad());
  expect(device.state).toBe('unpaired');
  await change('gamepadconnected', pads[0]);
  await change('gamepadconnected', ...pads);
  await change('gamepaddisconnected', null, pads[1]);
  await pulse(device, 1, 1);
  expect([effectsOf(pads[1]).length, device.faults]).toEqual([1, []]);
  await change('gamepaddisconnected');
  expect(device.faults).toEqual(['It was unplugged']);
});

test.each([
  ['InvalidStateError', []],
  ['NotSupportedError', ['It cannot rumble']],
])('an effect refused with %s gives the faults %j', async (name, faults) => {
  withPads(pad(0, name));
  const device = await run(gamepad());
  await pulse(device, 1, 1);
  expect(device.faults).toEqual(faults);
});

test('a refusal by policy is put into words', async () => {
  withPads();
  navigator.getGamepads = () => {
    throw new DOMException('', 'SecurityError');
  };
  expect((await run(gamepad())).problem).toMatch('does not allow this page to use gamepads');
});
