import type { Content, Tag } from "../../read/html-tree.js";

function numberIn(written: string | undefined): number | undefined {
  const number = Number.parseInt(written ?? "", 10);
  return Number.isNaN(number) ? undefined : number;
}

/** Items keep the numbers that they were given, but one that repeats the number before it counts on: 1, 1, 5 is 1, 2, 5. */
export function numbersOf(list: Tag, items: Tag[]): number[] {
  const isReversed = list.attributes.reversed !== undefined;
  const step = isReversed ? -1 : 1;
  const start = numberIn(list.attributes.start) ?? (isReversed ? items.length : 1);
  let number = start - step;
  let previous: number | undefined;
  return items.map(({ attributes }) => {
    const written = numberIn(attributes.value);
    number = written === undefined || written === previous ? number + step : written;
    previous = written;
    return number;
  });
}

/** What lies between items goes with the one above it, and what lies before them with the first. */
export function contentsOfItems({ children }: Tag): Content[][] {
  const items: Content[][] = [];
  let current: Content[] = [];
  for (const child of children) {
    if (typeof child === "string" || child.name !== "li") {
      current.push(child);
      continue;
    }
    current = items.length === 0 ? [...current, " ", ...child.children, " "] : [...child.children, " "];
    items.push(current);
  }
  return items;
}
