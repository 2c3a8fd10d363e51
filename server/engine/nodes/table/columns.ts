import type { TableColumn } from "../../../../protocol/schemas/nodes/table.js";
import type { Budget } from "../../budget.js";
import { once } from "../../layout/element.js";
import {
  fillTracks,
  LEAST_READABLE,
  SHORT_WORD,
  shares,
  shrinkByStages,
  sizeOf,
  type Track,
} from "../../layout/tracks.js";
import { clamp, sum } from "../../math.js";
import type { CellContent, Grid } from "./grid.js";
import { isUnsplittable, shortTextOf } from "./numbers.js";

/** Rather than lose a column, a word is split; but not one as short as this. */
const NEVER_SPLIT = 8;

/** A column's widths that matter only once its table is too wide. */
interface Squeezed {
  /** Of its longest word, in the header or a value. */
  word: number;
  valueWord: number;
  number: number;
  /** Below this it is better left out. */
  least: number;
}

interface ColumnTrack extends Track {
  squeezed(): Squeezed;
}

/** `least` is what the cell's column needs already. */
type Measure = (content: CellContent, least: number) => number;

/** Raises each column's width to what the cells that lie wholly in it need. */
function widenForCells(grid: Grid, widths: number[], measure: Measure): number[] {
  for (const { column, colSpan, content } of grid.cells) {
    const least = widths[column] as number;
    if (colSpan === 1) widths[column] = Math.max(least, measure(content, least));
  }
  return widths;
}

/** Likewise for the cells that span columns. `divider` is the cells between two columns' contents. */
function widenForSpans(grid: Grid, widths: number[], divider: number, measure: Measure): number[] {
  const spanning = grid.cells.filter(({ colSpan }) => colSpan > 1);
  for (const { column, colSpan, content } of spanning.sort((a, b) => a.colSpan - b.colSpan)) {
    const covered = widths.slice(column, column + colSpan);
    const missing = measure(content, 0) - sum(covered, Number) - divider * (colSpan - 1);
    if (missing <= 0) continue;
    for (const [index, extra] of shares(
      covered.map(() => 1),
      missing,
    ).entries())
      widths[column + index] = (covered[index] ?? 0) + extra;
  }
  return widths;
}

const wordWidth: Measure = ({ element }, least) => element.minWidth(least);
const headerWordWidth: Measure = (content, least) => (content.isHeader ? wordWidth(content, least) : 0);
const valueWordWidth: Measure = (content, least) => (content.isHeader ? 0 : wordWidth(content, least));

function numberWidth(content: CellContent, least: number): number {
  const width = content.element.natural + content.inset;
  return width > least && !content.isHeader && isUnsplittable(shortTextOf(content) ?? "") ? width : 0;
}

/** The order in which width is given up: spaces between words, headers' words, long words, and then any word. */
function stagesFor(tracks: readonly ColumnTrack[], total: number): ((track: ColumnTrack) => number)[] {
  const stage =
    (widthOf: (widths: Squeezed) => number) =>
    (track: ColumnTrack): number =>
      track.fixed ? track.size : Math.max(track.squeezed().least, widthOf(track.squeezed()));
  const headersSplit = stage(({ word, valueWord }) => Math.max(valueWord, Math.min(word, LEAST_READABLE)));
  // If a URL has to be split whatever the headers do, they may as well stay whole.
  const isEnough = sum(tracks, (track) => Math.min(track.size, headersSplit(track))) <= total;
  return [
    stage(({ word }) => word),
    isEnough ? headersSplit : stage(({ word }) => Math.min(word, SHORT_WORD)),
    stage(({ word, valueWord }) => Math.min(SHORT_WORD, Math.max(valueWord, Math.min(word, LEAST_READABLE)))),
    stage(({ valueWord }) => Math.min(SHORT_WORD, valueWord)),
    stage(({ valueWord }) => (valueWord > SHORT_WORD ? 0 : valueWord)),
    stage(() => 0),
    (track) => track.squeezed().least,
    (track) => Math.max(track.floor, track.squeezed().number),
    (track) => track.floor,
    () => 0,
  ];
}

/** The widths of a table's columns, without their padding. */
export class Columns {
  private readonly tracks: ColumnTrack[];
  readonly grows: boolean;

  constructor(grid: Grid, specs: readonly (TableColumn | null)[], divider: number, narrowest: number, budget: Budget) {
    const ofCells = (measure: Measure): number[] => widenForCells(grid, new Array(grid.columns).fill(0), measure);
    const need = (measure: Measure): number[] => widenForSpans(grid, ofCells(measure), divider, measure);
    const floors = need(({ element }) => element.floor);
    const whenSqueezed = once(() => {
      budget.work(grid.cells.length * 4);
      const valueWords = ofCells(valueWordWidth);
      const words = widenForCells(grid, [...valueWords], headerWordWidth);
      return [
        widenForSpans(grid, words, divider, wordWidth),
        widenForSpans(grid, valueWords, divider, valueWordWidth),
        need(numberWidth),
      ];
    });
    this.tracks = need(({ element, inset }) => element.natural + inset).map((natural, index): ColumnTrack => {
      const { width = 0, minWidth = 0, maxWidth = 0, grow = 0 } = specs[index] ?? {};
      budget.checkSize(Math.max(width, minWidth, maxWidth));
      const most = Math.max(minWidth, maxWidth || Number.POSITIVE_INFINITY);
      const size = width || clamp(natural, Math.max(minWidth, narrowest), most);
      const bounded = (cells: number | undefined): number => Math.min(size, Math.max(cells ?? 0, minWidth));
      const squeezed = once((): Squeezed => {
        const [word = 0, valueWord = 0, number = 0] = whenSqueezed().map((widths) => bounded(widths[index]));
        const ofWords = valueWord > SHORT_WORD ? LEAST_READABLE : Math.min(valueWord, NEVER_SPLIT);
        return {
          word: Math.max(word, number),
          valueWord,
          number,
          least: Math.max(bounded(floors[index]), ofWords, number),
        };
      });
      return {
        size,
        fixed: width > 0,
        floor: bounded(floors[index]),
        minWidth: () => width || squeezed().word,
        squeezed,
        grow,
        most,
      };
    });
    this.grows = this.tracks.some((track) => track.grow > 0);
  }

  get count(): number {
    return this.tracks.length;
  }

  get least(): number {
    return sum(this.tracks, (track) => track.squeezed().least);
  }

  /** The narrowest at which a column reads well: only a long word is split. */
  atEase(index: number): number {
    const { fixed, size, squeezed } = this.tracks[index] as ColumnTrack;
    return fixed ? size : Math.max(squeezed().least, Math.min(squeezed().word, 2 * SHORT_WORD));
  }

  get natural(): number {
    return sum(this.tracks, sizeOf);
  }

  get floor(): number {
    return sum(this.tracks, (track) => track.floor);
  }

  get minWidth(): number {
    return sum(this.tracks, (track) => track.minWidth());
  }

  /** Widths that add up to `total`. With `step` 2, as many as can be are even once `padding` is added. */
  fit(total: number, step: number, padding: number): number[] {
    const tracks = this.tracks.map((track) => ({ ...track }));
    const isOdd = (track: Track): boolean => (track.size + padding) % step !== 0;
    for (const track of tracks) if (isOdd(track)) track.size++;
    if (sum(tracks, sizeOf) > total) shrinkByStages(tracks, total, stagesFor(tracks, total));
    fillTracks(tracks, total);
    const odd = tracks.filter(isOdd).sort((a, b) => a.size - a.floor - (b.size - b.floor));
    while (odd.length > 1) {
      const [taker, giver] = [odd.shift() as ColumnTrack, odd.pop() as ColumnTrack];
      if (giver.size > giver.squeezed().least) [taker.size, giver.size] = [taker.size + 1, giver.size - 1];
    }
    return tracks.map(sizeOf);
  }

  /** The cells that rounding every column up to a whole number of glyphs adds. */
  rounding(step: number, padding: number): number {
    return sum(this.tracks, (track) => ((track.size + padding) % step === 0 ? 0 : 1));
  }
}
