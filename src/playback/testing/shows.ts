// Sources of small shows, for tests in Node and in a browser.

/** Events from `[trigger, signal, other fields]`. A number as the trigger is seconds. */
export const showOf = (events) =>
  `support::\n  events::\n${events
    .map(
      ([trigger, signal, more = {}], i) =>
        `    event/e${i}::\n${Object.entries({
          trigger: typeof trigger === 'number' ? `@time/${trigger}s` : trigger,
          signal,
          ...more,
        })
          .map(([key, value]) => `      ${key} -> ${value}\n`)
          .join('')}`,
    )
    .join('')}`;

/**
 * What one fixture and pin 13 show after playing straight to `time`, found a millisecond at a time.
 * It shares no code with the light model. `cues` are `{ at, colour | level | pin, over }` in order.
 */
export function playStraight(cues, time) {
  const parts = { colour: { value: [255, 255, 255] }, level: { value: [0] } };
  let [lit, pin, next] = [false, 0, 0];
  const head = (part, to, over) => {
    part.step = to.map((target, i) => (target - part.value[i]) / over);
    part.left = over;
    if (over === 0) part.value = to;
  };
  for (let now = 0; now <= time; now++) {
    for (const part of Object.values(parts))
      if (part.left-- > 0) part.value = part.value.map((value, i) => value + part.step[i]);
    for (; cues[next]?.at === now; next++) {
      const cue = cues[next];
      if ('pin' in cue) pin = cue.pin;
      else if ('level' in cue) head(parts.level, [cue.level], cue.over);
      else {
        head(parts.colour, cue.colour, lit ? cue.over : 0);
        if (!lit) head(parts.level, [1], cue.over);
      }
      lit ||= !('pin' in cue);
    }
  }
  return { rgb: parts.colour.value.map((part) => part * parts.level.value[0]), pin };
}

/** The source of the cues that `playStraight` takes. */
export const sourceOf = (cues) =>
  showOf(
    cues.map(({ at, colour, level, pin, over }) => [
      at / 1000,
      pin === undefined
        ? `lights::fade(${colour ? `rgb(${colour.join(' ')})` : level}, ${over}ms)`
        : `iot::gpio(13, ${pin ? 'HIGH' : 'LOW'})`,
    ]),
  );

/** An arbitrary of such cues within `length` milliseconds. */
export function cuesWithin(fc, length) {
  const [at, byte] = [fc.nat(length), fc.nat(255)];
  const over = fc.oneof(fc.constant(0), fc.nat(length / 2));
  const record = (model) => fc.record(model, { noNullPrototype: true });
  return fc
    .array(
      fc.oneof(
        record({ at, over, colour: fc.tuple(byte, byte, byte) }),
        record({ at, over, level: fc.nat(10).map((tenths) => tenths / 10) }),
        record({ at, pin: fc.nat(1) }),
      ),
      { minLength: 8, maxLength: 24 },
    )
    .map((cues) => cues.sort((a, b) => a.at - b.at));
}
