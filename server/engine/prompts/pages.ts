// Which of a menu's items are in sight: a page for choose, and a window that scrolls for filter.

import type { Listing } from "./listing.js";

/** The place at which each page starts. An item is not split between two, and a heading stays with its first item. */
export function pageStarts(listing: Listing, rows: number): number[] {
  const starts = [0];
  let used = 0;
  let headingRows = 0;
  for (let place = 0; place < listing.count; place++) {
    const { height, role } = listing.detailsAt(place);
    if (used > 0 && used + height > rows) {
      const takesHeading = headingRows > 0 && used > headingRows && headingRows + height <= rows;
      starts.push(takesHeading ? place - 1 : place);
      used = takesHeading ? headingRows : 0;
    }
    used += height;
    headingRows = role === "heading" ? height : 0;
  }
  return starts;
}

/**
 * The first place of a window that shows the cursor, and has moved from `top` as little as it can. The cursor cannot go
 * to the headings and disabled items beside it, so they are brought into sight with it.
 */
export function scrolledTop(listing: Listing, top: number, cursor: number, rows: number): number {
  let room = rows - listing.detailsAt(cursor).height;
  const takes = (place: number): boolean => {
    const { height } = listing.detailsAt(place);
    if (place < 0 || place >= listing.count || height > room) return false;
    room -= height;
    return true;
  };
  const isSkipped = (place: number): boolean => listing.detailsAt(place).role !== "option";
  let first = cursor;
  let last = cursor;
  while (isSkipped(first - 1) && takes(first - 1)) first--;
  while (isSkipped(last + 1) && takes(last + 1)) last++;
  while (first > top && takes(first - 1)) first--;
  return first;
}
