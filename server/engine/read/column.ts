/**
 * Reads a column of numbers as a whole, since one cell often cannot say what it means:
 *
 *   1,250 beside 2,5 is 1.25, and beside 2.5 it is 1250.   5m beside 30s is minutes, and beside 2km it is metres.
 */
import { quoted } from "../../../protocol/errors.js";
import { type Amount, type DecimalMark, decimalMarkOf, isMissing, readNumber } from "./numbers.js";
import { type FamilyName, familyWith } from "./units.js";

export interface Conventions {
  /** The user's word, which every cell must fit. */
  decimal?: DecimalMark | undefined;
  /** What the rest of the file shows, for a column that does not tell. */
  shown?: DecimalMark | undefined;
  /** What is taken, with a note, if nothing tells. */
  likely?: DecimalMark | undefined;
  units?: FamilyName | undefined;
}

export interface NumberColumn {
  /** In `unit`. Null is a missing value. */
  values: (number | null)[];
  unit: string;
  currency: string;
  /** What was assumed. */
  notes: string[];
}

export const isAmount = (text: string): boolean => readNumber(text, ".") !== undefined;

/** The first cell that proves each decimal mark, and the first that could have either. */
export function marksIn(cells: readonly string[]): Partial<Record<DecimalMark | "either", string>> {
  const examples: Partial<Record<DecimalMark | "either", string>> = {};
  for (const cell of cells) {
    const mark = cell.includes(".") || cell.includes(",") ? decimalMarkOf(cell) : undefined;
    if (mark) examples[mark] ??= cell;
  }
  return examples;
}

function decimalOf(cells: readonly string[], conventions: Conventions, notes: string[]): DecimalMark {
  const { decimal, shown, likely = "." } = conventions;
  const { ".": point, ",": comma, either } = marksIn(cells);
  const against = decimal === "." ? comma : point;
  if (decimal && against) throw new Error(`${quoted(against)} does not match --decimal ${decimal}`);
  if (decimal) return decimal;
  if (point && comma && either)
    throw new Error(
      `${quoted(point)} and ${quoted(comma)} have different decimal marks, so ${quoted(either)} is unclear`,
    );
  if (point) return ".";
  if (comma) return ",";
  if (either && !shown) {
    const other = likely === "." ? "," : ".";
    const valueWith = (mark: DecimalMark): number | undefined => readNumber(either, mark)?.value;
    notes.push(
      `${quoted(either)} could be ${valueWith(likely)} or ${valueWith(other)}; took the first, and --decimal "${likely}" or "${other}" chooses`,
    );
  }
  return shown ?? likely;
}

/** Each unit or currency in use, with its first cell. Zero is the same in any. */
function examplesOf(
  amounts: (Amount | null)[],
  cells: readonly string[],
  key: "unit" | "currency",
): Map<string, string> {
  const examples = new Map<string, string>();
  for (const [row, amount] of amounts.entries())
    if (amount && amount.value !== 0 && !examples.has(amount[key])) examples.set(amount[key], cells[row] as string);
  return examples;
}

/** K, M and B are sizes in what `du` and `ls` print, and thousands, millions and billions in money. */
function preferredFamily(units: Map<string, string>, currency: string, notes: string[]): FamilyName | undefined {
  if (currency !== "") return "counts";
  const example = units.get("B");
  if (!example || ![...units.keys()].every((unit) => /^[KMBT]?$/.test(unit))) return undefined;
  const hasFraction = /[.,]/.test(example);
  const [taken, other] = hasFraction ? ["billions", "bytes"] : ["bytes", "counts"];
  notes.push(`took ${quoted(example)} for ${taken}; --units ${other} reads it the other way`);
  return hasFraction ? "counts" : "bytes";
}

/** Throws if a cell is no number, or if the cells cannot be compared. */
export function readColumn(cells: readonly string[], conventions: Conventions = {}): NumberColumn {
  const notes: string[] = [];
  const mark = decimalOf(cells, conventions, notes);
  const amounts = cells.map((cell) => {
    const amount = isMissing(cell) ? null : readNumber(cell, mark);
    if (amount === undefined) throw new Error(`${quoted(cell)} is not a number`);
    return amount;
  });
  const currencies = examplesOf(amounts, cells, "currency");
  currencies.delete("");
  const [one = "", another] = currencies.values();
  if (another) throw new Error(`${quoted(one)} and ${quoted(another)} are in different currencies`);
  const [currency = ""] = currencies.keys();

  const units = examplesOf(amounts, cells, "unit");
  const names = [...units.keys()];
  const family = names.length > 1 && familyWith(names, conventions.units ?? preferredFamily(units, currency, notes));
  if (family) {
    const sizeOf = ({ value, unit }: Amount): number => value * (family.get(unit) ?? 0);
    let greatest: Amount = { value: 0, unit: "", currency };
    for (const amount of amounts)
      if (amount && Math.abs(sizeOf(amount)) > Math.abs(sizeOf(greatest))) greatest = amount;
    const size = family.get(greatest.unit) ?? 1;
    const values = amounts.map((amount) => amount && sizeOf(amount) / size);
    return { values, unit: greatest.unit === ":" ? "s" : greatest.unit, currency, notes };
  }
  const [unit = "", second] = names.filter((name) => name !== "");
  if (second) {
    const stranger = names.find((name) => name !== unit && !familyWith([unit, name])) ?? second;
    const pair = `${quoted(units.get(unit) ?? "")} and ${quoted(units.get(stranger) ?? "")}`;
    throw new Error(`${pair} are in units that cannot be compared`);
  }
  const bare = units.get("");
  if (bare && unit) notes.push(`${quoted(bare)} has no unit, and was taken to be in ${unit} like the others`);
  // 1:30 is one and a half, whether of hours or of minutes.
  if (unit === ":") {
    const values = amounts.map((amount) => amount && amount.value / (amount.unit === ":" ? 60 : 1));
    return { values, unit: "", currency, notes };
  }
  return { values: amounts.map((amount) => amount?.value ?? null), unit, currency, notes };
}

/** Converts columns to the largest of their units. Undefined if they measure different things. */
export function inOneUnit(columns: NumberColumn[], preferred?: FamilyName): NumberColumn[] | undefined {
  if (new Set(columns.map(({ currency }) => currency)).size > 1) return undefined;
  const units = [...new Set(columns.map(({ unit }) => unit))];
  if (units.length <= 1) return columns;
  const family = familyWith(units, columns[0]?.currency ? "counts" : preferred);
  if (!family) return undefined;
  const sizeOf = (unit: string): number => family.get(unit) as number;
  const [unit = ""] = units.sort((a, b) => sizeOf(b) - sizeOf(a));
  return columns.map((column) => {
    const factor = sizeOf(column.unit) / sizeOf(unit);
    return { ...column, unit, values: column.values.map((value) => value && value * factor) };
  });
}
