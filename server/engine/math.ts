export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function sum<T>(items: readonly T[], size: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += size(item);
  return total;
}

/** The largest size, or 0. Unlike a spread into Math.max, it takes any number of items. */
export function largest<T>(items: readonly T[], size: (item: T) => number): number {
  let most = 0;
  for (const item of items) most = Math.max(most, size(item));
  return most;
}

/** Rounds down, forgiving the error that makes 100 × 0.29 a little less than 29. */
export function floorOf(value: number): number {
  return Math.floor(value + 1e-9);
}

export function rounded(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}
