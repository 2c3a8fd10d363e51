import { expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";
import { keys } from "../../support/keys.js";
import { openPrompt } from "../../support/prompt.js";

const daemon = useDaemon();
const open = (fields) => openPrompt(daemon, { kind: "input", hints: false, ...fields });

test.each([
  [{ required: true }, " ", "An answer is required"],
  [{ pattern: "[0-9]+" }, "12a", "That does not match [0-9]+"],
  [{ pattern: "a|ab", patternHint: "No" }, "abc", "No"],
  [{ kind: "write", required: true, height: 1 }, "", "An answer is required"],
  [{ kind: "choose", items: ["a"], multiple: true, required: true }, "", "Choose at least one"],
  [{ kind: "confirm", default: false, required: true }, "", "This has to be accepted"],
])("%j refuses %j", async (fields, typed, message) => {
  const prompt = await open(fields);
  expect(await prompt.type(`${typed}\r`)).toEqual({});
  expect(prompt.shown().split("\n").at(-1)).toBe(message);
});

test("a refusal goes at the next key, and an empty answer passes a pattern", async () => {
  const prompt = await open({ pattern: "a|ab" });
  await prompt.type("b\r\x15");
  expect(prompt.shown()).toBe("❯");
  expect(await prompt.type("\r")).toMatchObject({ value: "" });
  expect(await (await open({ pattern: "a|ab" })).type("ab\r")).toMatchObject({ value: "ab" });
});

test("in plain lines, a refused answer is asked for again", async () => {
  const prompt = await open({ required: true, plain: true, title: "Name" });
  await prompt.type("\r");
  expect(prompt.shown()).toBe("Name >\nAn answer is required\nName >");
});

test.each([
  [{ pattern: "(" }, "pattern: not an RE2 pattern"],
  [{ password: true, history: ["x"] }, "would reveal the text"],
])("%j is refused", async (fields, message) => {
  await expect(open(fields)).rejects.toThrow(message);
});

test("Tab completes the suggestion that shows, and Enter takes only what is typed", async () => {
  const suggestions = ["Berlin", "Bern", "Paris"];
  const prompt = await open({ suggestions });
  await prompt.type("be");
  expect([prompt.shown(), prompt.cursor()]).toEqual(["❯ berlin", [4, 0]]);
  expect(await prompt.type(keys("down", "tab", "enter"))).toMatchObject({ value: "Bern" });
  expect(await (await open({ suggestions })).type("pa\r")).toMatchObject({ value: "pa" });
});

test("a suggestion that is too long is not offered", async () => {
  const prompt = await open({ suggestions: ["abcd", "axy"], maxLength: 3 });
  expect(await prompt.type("a\t\r")).toMatchObject({ value: "axy" });
});

test("Up and Down go through the history, and back to what was being typed", async () => {
  const prompt = await open({ history: ["one", "two\x1b[2J"] });
  await prompt.type(`new${keys("up")}`);
  expect(prompt.shown()).toBe("❯ two");
  await prompt.type(keys("up", "up"));
  expect(prompt.shown()).toBe("❯ one");
  expect(await prompt.type(keys("down", "down", "down", "enter"))).toMatchObject({ value: "new" });
});

test.each([
  ["2", "That item is disabled"],
  ["1 3", "Choose only one"],
])("a plain menu says why it refuses %s", async (typed, message) => {
  const prompt = await open({ kind: "choose", plain: true, items: ["a", { label: "b", disabled: true }, "c"] });
  await prompt.type(`${typed}\r`);
  expect(prompt.shown()).toContain(`${typed}\n${message}\n1) a`);
});

test("a letter with a stroke is found by the plain one", async () => {
  const prompt = await open({ kind: "filter", items: ["x", "éŧø"] });
  expect(await prompt.type("eto\r")).toMatchObject({ value: 1 });
});
