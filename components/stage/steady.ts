// Keeps an indicator from flashing. The engine limits lights, and this does the same for the rest.

/** Six changes, which are three flashes, then take a little over a second. */
export const HOLD_MS = 175;

/** Draws a value at once, then holds it. Of those that come meanwhile, the newest is drawn next. */
export function steady<T>(draw: (value: T) => void, signal: AbortSignal): (value: T) => void {
  let hold: ReturnType<typeof setTimeout> | undefined;
  let waiting: [T] | undefined;
  const release = (): void => {
    const next = waiting;
    waiting = undefined;
    hold = next && setTimeout(release, HOLD_MS);
    if (next) draw(next[0]);
  };
  signal.addEventListener('abort', () => clearTimeout(hold));
  return (value) => {
    if (signal.aborted) return;
    waiting = [value];
    if (hold === undefined) release();
  };
}
