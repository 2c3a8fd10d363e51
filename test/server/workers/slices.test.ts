import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { weightOf } from "../../../protocol/wire/weight.js";
import { jsonBytes, jsonLength } from "../../../server/engine/steps.js";
import { Turns } from "../../../server/turns.js";
import { assembled, sliced } from "../../../server/workers/slices.js";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const item = (index) => ({ type: "text", content: [`é "${index}" 🌸`, null], style: undefined });

const VALUES = {
  nothing: {},
  "a small value": { a: [1, { b: "c" }], d: undefined },
  "a long list, between other keys": { before: 1, list: many(5000, item), after: [] },
  "long lists in a list": { lists: [1, many(9000, String), {}, many(9000, Number), undefined] },
  "many keys": { keys: Object.fromEntries(many(9000, (index) => [index % 2 ? index : `"${index}`, item(index)])) },
  "a long list, deep down": { a: [{ b: { c: [[many(3000, item)], 2] }, d: 3 }] },
};

test.each(Object.keys(VALUES))("%s comes through slices and steps as its JSON", async (name) => {
  const value = VALUES[name];
  const json = JSON.stringify(value);
  const slices = sliced(value);
  expect(JSON.stringify(await assembled(slices))).toBe(json);
  for (const slice of slices) expect(weightOf(JSON.parse(slice.json))).toBeLessThan(8100);

  const parts = await new Turns().resultOf(jsonBytes(value));
  expect(Buffer.concat(parts).toString()).toBe(json);
  for (const part of parts) expect(part.length).toBeLessThan(40_000);
  expect(await new Turns().resultOf(jsonLength(value))).toBe(json.length);
});

test("a replacer sees values that are written whole, and those that are written in pieces", async () => {
  const value = { type: "column", children: many(3000, item) };
  const marked = (_key, part) => (part?.type ? { ...part, isMarked: true } : part);
  const parts = await new Turns().resultOf(jsonBytes(value, marked));
  expect(Buffer.concat(parts).toString()).toBe(JSON.stringify(value, marked));
});

test("a long view is opened, added to and saved, and an update that fails at its end changes nothing", async () => {
  const wire = await daemon.open();
  const messages = (name) => many(5000, (index) => ({ type: "text", id: name + index, content: name + index }));
  const chat = (children, input) => ({
    type: "column",
    children: [
      { type: "viewport", id: "pane", follow: true, content: { type: "column", id: "log", children } },
      { type: "input", id: "say", ...input },
    ],
  });
  const opening = { kind: "view", screen: true, profile: { columns: 20, rows: 4 }, content: chat(messages("a")) };
  const { prompt, output } = await wire.call("prompt.open", opening);
  expect(output).toContain("a4999");
  await wire.call("prompt.input", { prompt, text: "hi" });

  const twice = [...messages("b"), { type: "text", id: "a7", content: "" }];
  expect((await wire.fail("prompt.update", { prompt, append: { log: twice } })).message).toContain('the id "a7"');
  await wire.call("prompt.update", { prompt, append: { log: messages("b") } });
  expect(await wire.call("prompt.save", { prompt })).toEqual({
    content: chat([...messages("a"), ...messages("b")], { value: "hi", caret: 2 }),
    focus: "say",
    earlierFocus: [],
  });
});

test("a large saved theme is replaced only if it can be read", async () => {
  const wire = await daemon.open();
  const theme = (fg) => ({ styles: Object.fromEntries(many(900, (index) => [`s${index}`, many(9, () => ({ fg }))])) });
  await wire.call("theme.save", { name: "large", theme: theme("red") });
  await wire.call("theme.save", { name: "large", theme: theme("blue") });
  expect((await wire.call("theme.get", { name: "large", raw: true })).theme).toEqual(theme("blue"));

  const file = join(daemon.dataDir, "themes/large.json");
  const damaged = `${readFileSync(file, "utf8")}}`;
  writeFileSync(file, damaged);
  expect((await wire.fail("theme.save", { name: "large", theme: {} })).message).toContain("Cannot read");
  expect((await wire.fail("theme.delete", { name: "large" })).message).toContain("Cannot read");
  expect(readFileSync(file, "utf8")).toBe(damaged);
});
