import fc from "fast-check";
import { expect, test } from "vitest";
import { readColumn } from "../../../../server/engine/read/column.js";
import { readDates } from "../../../../server/engine/read/dates.js";
import { holds } from "../../../support/engine.js";

test.each([
  [["0,750", "2"], [0.75, 2], ""],
  [["1,250", "2,5"], [1.25, 2.5], ""],
  [["1,250", "2.5"], [1250, 2.5], ""],
  [["12.400,5", "1 200", "1.200", "n/a"], [12400.5, 1200, 1200, null], ""],
  [["($1,200.50)", "-$3", "$4", "5-"], [-1200.5, -3, 4, -5], ""],
  [["$500K", "$2B"], [0.0005, 2], "B"],
  [["512K", "2.0M", "0"], [0.5, 2, 0], "M"],
  [["500ms", "1m30s", "1m"], [0.5, 90, 60], "s"],
  [["900Mbps", "1.2 Gbps"], [0.9, 1.2], "Gbps"],
  [["120mmHg", "80mmHg"], [120, 80], "mmHg"],
  [["50 km/h", "80km/h"], [50, 80], "km/h"],
  [["$900k", "$1.2m"], [0.9, 1.2], "m"],
  [["500m", "2km"], [0.5, 2], "km"],
  [["1:30", "0:02:00"], [90, 120], "s"],
  [["80%", "１２．５％"], [80, 12.5], "%"],
])("the column %j is %j", (cells, values, unit) => {
  expect(readColumn(cells)).toMatchObject({ values, unit, notes: [] });
});

test.each([
  [["1,250", "950"], "--decimal"],
  [["512B", "3M"], "--units"],
  [["5kg", "3"], "has no unit"],
])("the column %j is read with a note", (cells, note) => {
  expect(readColumn(cells).notes).toEqual([expect.stringContaining(note)]);
});

test.each([
  [["$5", "5 €"], "different currencies"],
  [["5kg", "3s"], "cannot be compared"],
  [["1.5", "2,5", "1,250"], "different decimal marks"],
  [["<5"], "not a number"],
  [["(5"], "not a number"],
])("the column %j is refused", (cells, message) => {
  expect(() => readColumn(cells)).toThrow(message);
});

test("numbers as a locale writes them are read back, or a note names the flag", () => {
  const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE");
  const thousandths = fc.array(fc.integer({ min: -2e9, max: 2e9 }), { minLength: 1, maxLength: 4 });
  holds(
    fc.property(locales, thousandths, fc.constantFrom(1, 100, 1000), (locale, wholes, divisor) => {
      const numbers = wholes.map((whole) => whole / divisor);
      const { values, notes } = readColumn(numbers.map((number) => number.toLocaleString(locale)));
      if (notes.length > 0) expect(notes[0]).toContain("--decimal");
      else expect(values).toEqual(numbers);
    }),
  );
});

test.each([
  [["01/02/2024", "13/02/2024"], "2024-02-01T00:00"],
  [["01/02/2024", "01/13/2024"], "2024-01-02T00:00"],
  [["01.02.24"], "2024-02-01T00:00"],
  [["Tue, 5 Mar 2024 12:10 AM"], "2024-03-05T00:10"],
  [["March 5th, 2024 1:10 pm"], "2024-03-05T13:10"],
  [["2024-03"], "2024-03-01T00:00"],
  [["20240305"], "2024-03-05T00:00"],
])("the dates %j begin at %s", (cells, first) => {
  expect(readDates(cells)).toEqual({ times: expect.arrayContaining([Date.parse(`${first}Z`)]) });
});

test("times in different zones keep their distance", () => {
  const { times } = readDates(["2024-03-31T01:30+01:00", "2024-03-31T03:30+02:00"]);
  expect(times).toEqual([Date.parse("2024-03-31T01:30Z"), Date.parse("2024-03-31T02:30Z")]);
});

test.each([[["2023-02-29"]], [["13/01/2024", "01/13/2024"]], [["Jan 05"]], [["25:00"]]])("%j are no dates", (cells) => {
  expect(readDates(cells)).toBeUndefined();
});
