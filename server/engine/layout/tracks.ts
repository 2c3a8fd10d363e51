import { clamp, largest, sum } from "../math.js";

/** A table's column, or a row's child, as far as sharing out width goes. */
export interface Track {
  size: number;
  /** It has a width of its own, which it keeps while any other can give. */
  readonly fixed: boolean;
  readonly floor: number;
  minWidth(): number;
  readonly grow: number;
  readonly most: number;
}

/** A word longer than the first, such as a URL, is split down to the second before any shorter word is. */
export const [SHORT_WORD, LEAST_READABLE] = [12, 4];

export const sizeOf = (track: Track): number => track.size;

/** Sets the sizes to one level, as far as each one's bounds allow, so that they add up to `total` if they can. */
function level<T extends Track>(tracks: readonly T[], total: number, bounds: (track: T) => [number, number]): void {
  const ranges = tracks.map(bounds);
  const totalAt = (height: number): number => sum(ranges, ([least, most]) => clamp(height, least, most));
  let [low, high] = [0, Math.max(total, largest(tracks, sizeOf))];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (totalAt(middle) <= total) low = middle;
    else high = middle - 1;
  }
  let spare = total - totalAt(low);
  for (const [index, track] of tracks.entries()) {
    const [least, most] = ranges[index] as [number, number];
    track.size = clamp(low, least, most);
    if (spare > 0 && track.size === low && low < most) [track.size, spare] = [low + 1, spare - 1];
  }
}

/** Takes from the widest first, so long text gives way before short values; and wraps at words before inside them. */
export function shrinkTracks(tracks: readonly Track[], total: number): void {
  shrinkByStages(tracks, total, [
    (track) => (track.fixed ? track.size : track.minWidth()),
    (track) => (track.fixed || track.minWidth() <= SHORT_WORD ? track.size : Math.max(track.floor, LEAST_READABLE)),
    (track) => (track.fixed ? track.size : track.floor),
    (track) => track.floor,
    () => 0,
  ]);
}

/** Each stage says how far a track may shrink, and is reached only if those before it were not enough. */
export function shrinkByStages<T extends Track>(
  tracks: readonly T[],
  total: number,
  stages: ((track: T) => number)[],
): void {
  for (const leastOf of stages) {
    if (sum(tracks, sizeOf) <= total) return;
    level(tracks, total, (track) => [Math.min(track.size, leastOf(track)), track.size]);
  }
}

/** Shares out whole cells by weight, with none lost to rounding. */
export function shares(weights: readonly number[], cells: number): number[] {
  const total = sum(weights, (weight) => weight);
  let [seen, given] = [0, 0];
  return weights.map((weight) => {
    seen += weight;
    const share = total > 0 ? Math.round((cells * seen) / total) - given : 0;
    given += share;
    return share;
  });
}

/** Gives spare cells to the tracks that grow, by weight, until they can take no more. */
export function growTracks(tracks: readonly Track[], total: number): void {
  for (let spare = total - sum(tracks, sizeOf); spare > 0; spare = total - sum(tracks, sizeOf)) {
    const growing = tracks.filter((track) => track.grow > 0 && !track.fixed && track.size < track.most);
    if (growing.length === 0) return;
    const extras = shares(
      growing.map((track) => track.grow),
      spare,
    );
    for (const [index, track] of growing.entries())
      track.size = Math.min(track.most, track.size + (extras[index] ?? 0));
  }
}

/** Reaches `total` whatever the tracks ask: by `grow`, then by raising the narrowest, then past their bounds. */
export function fillTracks(tracks: readonly Track[], total: number): void {
  growTracks(tracks, total);
  if (sum(tracks, sizeOf) < total) level(tracks, total, (track) => [track.size, track.fixed ? track.size : track.most]);
  if (sum(tracks, sizeOf) < total) level(tracks, total, (track) => [track.size, total]);
}
