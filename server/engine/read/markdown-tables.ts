// GitHub drops the cells of a row that has more than its header. This reads such a row again.
import type { Token } from "markdown-it";
import { type BlockRule, lineAt } from "./markdown-lines.js";

const SPAN_OR_BAR = /``[^`]+``|`[^`]+`|\$(?![\s\d])[^$]*[^$\s]\$|\\\(.{1,200}?\\\)|(?<!\\)\|/g;

function withoutOuterBars(row: string): string {
  const endsInBar = row.endsWith("|") && !row.endsWith("\\|");
  return row.slice(row.startsWith("|") ? 1 : 0, endsInBar ? -1 : undefined);
}

function hasExtraCells(row: string, count: number): boolean {
  let bars = 0;
  for (let at = row.indexOf("|"); at >= 0; at = row.indexOf("|", at + 1)) {
    if (row[at - 1] !== "\\") bars++;
    if (bars === count) return /[^\s|]/.test(row.slice(at));
  }
  return false;
}

/** Bars in code and maths divide nothing. What is still left over stays in the last cell. */
function cellsOf(row: string, count: number): string[] {
  const cells: string[] = [];
  let start = 0;
  for (const { 0: found, index } of row.matchAll(SPAN_OR_BAR)) {
    if (cells.length === count - 1) break;
    if (found !== "|") continue;
    cells.push(row.slice(start, index));
    start = index + 1;
  }
  cells.push(row.slice(start));
  return cells.map((cell) => cell.trim().replaceAll("\\|", "|"));
}

export function keepingCells(table: BlockRule): BlockRule {
  return (state, start, end, isSilent) => {
    const first = state.tokens.length;
    if (!table(state, start, end, isSilent)) return false;
    let cells: Token[] = [];
    let line = start;
    for (const token of state.tokens.slice(first)) {
      if (token.type === "inline") cells.push(token);
      else if (token.type === "tr_open") line = token.map?.[0] ?? line;
      else if (token.type === "tr_close") {
        const row = withoutOuterBars(lineAt(state, line).trim());
        if (hasExtraCells(row, cells.length)) {
          const texts = cellsOf(row, cells.length);
          for (const [column, cell] of cells.entries()) cell.content = texts[column] ?? "";
        }
        cells = [];
      }
    }
    return true;
  };
}
