import type { Budget } from "../../budget.js";
import { largest, sum } from "../../math.js";
import { hasDecimalComma, isNumber, LONGEST_NUMBER } from "../../read/numbers.js";
import { PLAIN } from "../../style/pen.js";
import { ansiLines, ansiWidth } from "../../text/ansi.js";
import { stripControls } from "../../text/escapes.js";
import type { Line } from "../../text/line.js";
import { DEFAULT_TABS } from "../../text/measure.js";
import type { Ruler } from "../../text/ruler.js";
import { longestWord } from "../../text/wrap.js";
import { MARKDOWN_BREAK, withBarsEscaped } from "./cells.js";
import { fromPoint, isFigure, isWord } from "./numbers.js";

/** What a cell can be the greatest of its column in. */
const MEASURES = [
  "width",
  "markdown",
  "word",
  "figure",
  "text",
  "comma",
  "before.",
  "from.",
  "before,",
  "from,",
] as const;
type Records = Record<(typeof MEASURES)[number], { cell: string; score: number }>;

export interface Wanted {
  /** The table may have to be narrower than its cells. */
  squeezed: boolean;
  decimals: boolean;
  /** The cells will be written as Markdown, which makes some of them wider. */
  markdown?: boolean;
}

function markdownWidth(lines: Line[]): number {
  const spans = lines.flatMap((line) => line.spans);
  const escapes = sum(spans, ({ text }) => withBarsEscaped(text).length - text.length);
  return sum(lines, (line) => line.width) + escapes + MARKDOWN_BREAK.length * (lines.length - 1);
}

/** Keeps, of any number of rows of ANSI text, the few cells that size the columns as all of them would. */
export class Sampler {
  private readonly columns: Records[] = [];

  constructor(
    private readonly wanted: Wanted,
    private readonly ruler: Ruler,
  ) {}

  get rows(): string[][] {
    const cells = this.columns.map((records) => [...new Set(MEASURES.map((name) => records[name].cell))]);
    return Array.from({ length: largest(cells, ({ length }) => length) }, (_, row) =>
      cells.map((column) => column[row] ?? ""),
    );
  }

  /** Of each column's widest cell. */
  get widths(): number[] {
    return this.columns.map((records) => records.width.score);
  }

  add(rows: readonly string[][], budget: Budget): void {
    this.ruler.budget = budget;
    for (const row of rows) {
      while (this.columns.length < row.length)
        this.columns.push(Object.fromEntries(MEASURES.map((name) => [name, { cell: "", score: 0 }])) as Records);
      for (let column = 0; column < row.length; column++)
        this.consider(row[column] as string, this.columns[column] as Records, budget);
    }
  }

  private consider(cell: string, records: Records, budget: Budget): void {
    const { ruler, wanted } = this;
    const offer = (name: keyof Records, score: number): void => {
      if (score > records[name].score) records[name] = { cell, score };
    };
    const linesOf = (): Line[] => ansiLines(cell, PLAIN, DEFAULT_TABS, ruler, budget);
    const width = ansiWidth(cell, ruler) ?? largest(linesOf(), (line) => line.width);
    offer("width", width);
    if (wanted.markdown && /[|\n]/.test(cell)) offer("markdown", markdownWidth(linesOf()));
    const { score: word } = records.word;
    if (wanted.squeezed && width > word)
      offer(
        "word",
        largest(linesOf(), (line) => longestWord(line, ruler, budget, word)),
      );
    if (!wanted.decimals && !(wanted.squeezed && width > records.figure.score)) return;
    const text = width > LONGEST_NUMBER ? "too wide" : stripControls(cell).trim();
    const isNumeric = isNumber(text);
    if (isNumeric || isFigure(text)) offer("figure", width);
    if (!wanted.decimals) return;
    if (!isNumeric && records.text.score === 0) offer("text", Number(isWord(text)));
    if (!isNumeric) return;
    if (records.comma.score === 0) offer("comma", Number(hasDecimalComma(text)));
    for (const point of [".", ","] as const) {
      const after = fromPoint(text, point, ruler);
      offer(`from${point}`, after);
      offer(`before${point}`, width - after);
    }
  }
}
