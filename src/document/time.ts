// Reads and prints AURA's time notation, in whole milliseconds.

const UNITS =
  /^(?:(\d+(?:\.\d+)?)h)?(?:(\d+(?:\.\d+)?)m(?!s))?(?:(\d*\.?\d+)s)?(?:(\d*\.?\d+)ms)?$/i;
const CLOCK = /^(?:(\d+):([0-5]?\d)|(\d+)):([0-5]\d(?:\.\d+)?)$/;
const LONGEST = 40;

/** `750ms`, `1m10s`, `01:22:05.250` or `04:32.5`; `NaN` for anything else. */
export function parseTime(text: string): number {
  if (text === '0') return 0;
  if (text === '' || text.length > LONGEST) return NaN;
  const usual = parseUsual(text);
  if (usual >= 0) return usual;
  const units = UNITS.exec(text);
  if (units) return sum(units[1], units[2], units[3], units[4]);
  const clock = CLOCK.exec(text);
  return clock ? sum(clock[1], clock[2] ?? clock[3], clock[4]) : NaN;
}

/** Reads only the spelling that `formatTime` gives, but without making a string of each part. */
function parseUsual(text: string): number {
  let total = 0;
  let digits = -1;
  let lastUnit = Infinity;
  /** What the last digit after the point is worth, once there is a point. */
  let scale = 0;
  for (let i = 0; i < text.length; i++) {
    const letter = text[i]!;
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9 && scale !== 1) {
      digits = Math.max(digits, 0) * 10 + digit;
      scale /= 10;
    } else if (letter === '.' && digits >= 0 && scale === 0) scale = 1000;
    else {
      const unit =
        letter === 's' ? 1000 : letter === 'm' ? 60_000 : letter === 'h' ? 3_600_000 : NaN;
      if (digits < 0 || !(unit < lastUnit) || (scale > 0 && (unit !== 1000 || scale === 1000)))
        return -1;
      total += digits * (scale || unit);
      digits = -1;
      lastUnit = unit;
    }
  }
  return digits < 0 ? total : -1;
}

function sum(hours = '0', minutes = '0', seconds = '0', milliseconds = '0'): number {
  // The nudge makes a written half round up, which 1.0005 * 1000 alone does not.
  return Math.round(
    +hours * 3_600_000 + +minutes * 60_000 + +seconds * 1000 + +milliseconds + 1e-6,
  );
}

/** The usual spelling, such as `4.5s`, `1m10s` or `1h2m3.5s`. */
export function formatTime(milliseconds: number): string {
  const hours = Math.floor(milliseconds / 3_600_000);
  const minutes = Math.floor(milliseconds / 60_000) % 60;
  const seconds = (milliseconds % 60_000) / 1000;
  return `${hours ? `${hours}h` : ''}${hours || minutes ? `${minutes}m` : ''}${seconds}s`;
}
