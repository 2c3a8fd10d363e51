import { flattened } from "../../layout/element.js";
import { largest } from "../../math.js";
import { hasDecimalComma, isMissing, isNumber, LONGEST_NUMBER } from "../../read/numbers.js";
import { EMPTY_LINE, textOf } from "../../text/line.js";
import type { Ruler } from "../../text/ruler.js";
import type { CellContent } from "./grid.js";

/** Dates, times, versions and addresses, which are as hard to read in pieces. */
const FIGURE = /^\d[\d.:/-]*(?:T[\d.:+-]+Z?)?$/;
const INFINITY = /^-?inf(inity)?$/i;

export const isFigure = (text: string): boolean => FIGURE.test(text);
export const isUnsplittable = (text: string): boolean => isNumber(text) || isFigure(text);
export const isWord = (text: string): boolean => !isNumber(text) && !isMissing(text) && !INFINITY.test(text);

/** The cells of a number from its decimal point, or from where that would be, to its end. */
export function fromPoint(number: string, point: "." | ",", ruler: Ruler): number {
  const index = number.lastIndexOf(point);
  return ruler.width(number.slice(index >= 0 ? index : number.search(/(?<=\d)(e[-+]?\d+)?\D*$/i)));
}

/** What a cell shows, if that could be a number. */
export function shortTextOf({ element, isText }: CellContent): string | undefined {
  return isText && element.natural <= LONGEST_NUMBER ? textOf(flattened(element, EMPTY_LINE)).trim() : undefined;
}

/**
 * Aligns a column's values to the right, each inset so that the decimal points line up. Under `auto` it does so only
 * if they are numbers, and returns whether it did. `sample` is the values that decide.
 */
export function alignNumbers(
  align: "decimal" | "auto",
  sample: readonly CellContent[],
  values: readonly CellContent[],
  ruler: Ruler,
): boolean {
  const numbers: string[] = [];
  for (const content of sample) {
    const text = shortTextOf(content);
    if (text !== undefined && isNumber(text)) numbers.push(text);
    else if (align === "auto" && (text === undefined || isWord(text))) return false;
  }
  if (align === "auto" && numbers.length === 0) return false;
  const point = numbers.some(hasDecimalComma) ? "," : ".";
  const longest = largest(numbers, (number) => fromPoint(number, point, ruler));
  for (const content of new Set([...sample, ...values])) {
    const text = shortTextOf(content) ?? "";
    if (isNumber(text)) content.inset = Math.max(0, longest - fromPoint(text, point, ruler));
    content.align ||= 1;
  }
  return true;
}
