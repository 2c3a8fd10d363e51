import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { promptMethods } from "../../../protocol/methods/prompt.js";
import { PROMPT_KINDS } from "../../../protocol/schemas/prompts.js";

const kinds = Object.keys(PROMPT_KINDS);

test("each file in protocol/schemas/prompts is a kind in the list", () => {
  const files = readdirSync("protocol/schemas/prompts").map((file) => file.replace(/\.ts$/, ""));
  expect(kinds.toSorted(), "add the kind to PROMPT_KINDS in protocol/schemas/prompts.ts").toEqual(files.toSorted());
});

test.each(kinds)("the fields of %s are optional, and no other field has the same name", (kind) => {
  const { shape } = promptMethods["prompt.open"].params;
  for (const [name, schema] of Object.entries(PROMPT_KINDS[kind])) {
    expect(shape[name] === schema, `${name} is defined twice: share it in prompt-fields.ts, or rename it`).toBe(true);
    expect(schema.safeParse(undefined).success, `make ${name} optional, and require it in the kind's check`).toBe(true);
  }
});

test.each(kinds)("the manual describes %s", (kind) => {
  const manual = readFileSync("docs/prompts.md", "utf8");
  expect(manual, `describe ${kind} in docs/prompts.md`).toMatch(new RegExp(`\`(gesso )?${kind}\\b`));
});
