import { expect, test } from "vitest";
import { TableReader } from "../../../../server/engine/read/tabular.js";

function read(text, options = {}) {
  const reader = new TableReader({ source: "stdin", hasHeader: true, lazyQuotes: false, ...options });
  const rows = reader.read(text, true);
  return { table: [reader.headers ?? [], ...rows].map((row) => row.join("|")).join(" / "), note: reader.note };
}

test.each([
  "# run 4, v2\nx,y,z\n1,2,3",
  "# run 4, v2, final\nx,y,z\n1,2,3",
  "#run 4,v2\nx,y,z\n1,2,3",
  '# a; b\n# 3" wide, "x\n\nx\ty\tz\n1\t2\t3',
  "// made by hand\nx;y;z\n1;2;3",
  "# run 4\nx  y  z\n1  2  3",
  '# run 4\n{"x":1,"y":2,"z":3}',
])("the comment above %j is left out, with a note", (text) => {
  expect(read(text)).toEqual({ table: "x|y|z / 1|2|3", note: expect.stringMatching(/comment.*--skip 0/) });
});

test.each([
  ["#,name\n1,Ada", "#|name / 1|Ada"],
  ["# x,y\n1,2", "# x|y / 1|2"],
  ["# of items,kind\n4,fig", "# of items|kind / 4|fig"],
  ["##format=4\n#CHROM\tPOS\nchr1\t5", "#CHROM|POS / chr1|5"],
  ["#id,state\n#12,open\n13,shut", "#id|state / #12|open / 13|shut"],
  ["#ff0000\n#00ff00\nblue", "#ff0000 / #00ff00 / blue"],
])("a header or data that begins with # stays: %j", (text, table) => {
  expect(read(text).table).toBe(table);
});

test("--skip 0 keeps a comment, and a mistake under one has its own line's number", () => {
  expect(read("# a, b\nx,y,z", { skip: 0 })).toEqual({ table: "# a|b / x|y|z", note: undefined });
  expect(() => read('# a\nx,y\n1,2\n"3,4\n')).toThrow("line 4");
});
