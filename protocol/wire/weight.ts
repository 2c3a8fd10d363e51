/** Estimates the work of checking parsed JSON, by counting its values. */

const CONTAINER_WEIGHT = 4;

/** What is left of `allowance` once the value has been counted. It stops counting at zero. */
function spare(value: unknown, allowance: number): number {
  if (typeof value !== "object" || value === null) return allowance - 1;
  let left = allowance - CONTAINER_WEIGHT;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if (left < 0) break;
    left = spare(item, left);
  }
  return left;
}

/**
 * JSON takes time by the number of its values more than by its bytes. An object or array weighs 4, and any other
 * value 1, so `{"rows": [["a", "b"]]}` weighs 14.
 */
export const outweighs = (value: unknown, most: number): boolean => spare(value, most) < 0;

export const weightOf = (value: unknown): number => Number.MAX_SAFE_INTEGER - spare(value, Number.MAX_SAFE_INTEGER);
