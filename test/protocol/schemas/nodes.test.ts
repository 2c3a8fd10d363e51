import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { NODE_KINDS } from "../../../protocol/schemas/nodes.js";
import { randomKinds } from "../../support/arbitraries.js";

const types = NODE_KINDS.map((schema) => schema.shape.type.value);

test("each file in protocol/schemas/nodes is a kind in the list", () => {
  const files = readdirSync("protocol/schemas/nodes").map((file) => file.replace(/\.ts$/, ""));
  expect(types.toSorted(), "add the kind to NODE_KINDS in protocol/schemas/nodes.ts").toEqual(files.toSorted());
});

test.each(types)("the random trees hold a %s", (type) => {
  expect([...randomKinds], `add kind("${type}", ...) to test/support/arbitraries.ts`).toContain(type);
});

test.each(types)("the manual has a section on %s", (type) => {
  const manual = readFileSync("docs/nodes.md", "utf8") + readFileSync("docs/viewers.md", "utf8");
  const words = manual.match(/^## .*/gm).flatMap((heading) => heading.toLowerCase().split(/\W+/));
  expect(words, `add a section "## ${type}" to docs/nodes.md`).toContain(type);
});
