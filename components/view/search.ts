// Finds a place in a sorted column.

/** The position of the last value that is at most `wanted`, or -1. */
export function lastAtOrBefore(sorted: ArrayLike<number>, wanted: number): number {
  let low = -1;
  for (let high = sorted.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! <= wanted) low = middle;
    else high = middle;
  }
  return low;
}
