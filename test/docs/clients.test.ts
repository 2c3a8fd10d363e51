import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { ErrorCode } from "../../protocol/errors.js";
import { commandMethods } from "../../protocol/methods/command.js";
import { promptMethods } from "../../protocol/methods/prompt.js";
import {
  COMMAND_VARIABLES,
  ERASE_AREA,
  FEEDS_MENUS,
  GUM_VARIABLE,
  QUESTIONS,
  TERMINAL_NAME,
  TERMINAL_VARIABLES,
} from "../../protocol/names.js";
import { useDaemon } from "../support/harness.js";

const daemon = useDaemon();
const page = readFileSync("docs/clients.md", "utf8");

/** The text under a heading, with its subsections. */
const section = (heading) => page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));

/** Those of the names that are in no code span of a section. */
function unnamedIn(heading, names) {
  const words = section(heading)
    .replace(/```.*?```/gs, "")
    .match(/`[^`]+`/g)
    .flatMap((span) => span.match(/\w+/g));
  return names.filter((name) => !words.includes(name));
}

/** Every key in a JSON Schema, at any depth, and every value of its enums. */
function namesIn(schema) {
  const { properties = {}, enum: values = [], anyOf = [], items } = schema;
  const inner = [...Object.values(properties), ...anyOf, ...(items ? [items] : [])];
  return [...Object.keys(properties), ...values, ...inner.flatMap(namesIn)];
}

describe("the page names", () => {
  test("every variable", () => {
    expect(unnamedIn("Describing the terminal", TERMINAL_VARIABLES)).toEqual([]);
    const forCommands = COMMAND_VARIABLES.filter((name) => !TERMINAL_VARIABLES.includes(name as never));
    expect(unnamedIn("Commands", [...forCommands, TERMINAL_NAME])).toEqual([]);
  });

  test("every variable of gum's", () => {
    const listed = /^For `gum`.*?\n\n/ms.exec(page)[0].match(/(?<=`)[A-Z_]+[A-Z](?=`)/g);
    expect(listed.filter((name) => !GUM_VARIABLE.test(name))).toEqual([]);
    const words = GUM_VARIABLE.source.match(/[A-Z][A-Z_]+/g);
    expect(words.filter((word) => word !== "GUM_" && !listed.some((name) => name.includes(word)))).toEqual([]);
  });

  test("every question, in a row of its own", () => {
    const rows = /^\| `asks` \| Asked by.*?\n\n/ms.exec(page)[0];
    const questions = new Set(rows.match(/(?<=\n\| `)\w+/g));
    expect([...questions].sort()).toEqual([...QUESTIONS].sort());
  });

  test("every param and result of the command methods", () => {
    const methods = Object.values(commandMethods);
    const names = methods
      .flatMap(({ params, result }) => [params, result])
      .flatMap((each) => namesIn(z.toJSONSchema(each)));
    expect(names).toEqual(expect.arrayContaining(["needs", "answer", "base64", "wantsInput", "never"]));
    expect(unnamedIn("Commands", [...names, FEEDS_MENUS])).toEqual([]);
  });

  test("every field of a prompt's step", () => {
    expect(unnamedIn("Prompts", Object.keys(promptMethods["prompt.input"].result.shape))).toEqual([]);
  });

  test("every error code", () => {
    const text = section("Errors and reconnecting");
    expect(Object.values(ErrorCode).filter((code) => !new RegExp(`^\\|[^|]*${code}\\b`, "m").test(text))).toEqual([]);
  });

  test("the bytes that erase the live area", () => {
    const [, spelled] = /To erase a live area, write `(.*?)`/.exec(page);
    expect(spelled.replaceAll("ESC", "\x1b").replaceAll(" ", "")).toBe(ERASE_AREA);
  });
});

test.each(["go", "rb"])("client.%s sends the variables that detection reads", (ending) => {
  const source = readFileSync(`docs/examples/client.${ending}`, "utf8");
  const [, names] = /variables = (?:strings\.Fields\(`|%w\[)([^`\]]*)/i.exec(source);
  expect(names.split(/\s+/)).toEqual(TERMINAL_VARIABLES);
});

describe("as the page says, the daemon", () => {
  const TERMINAL = {
    env: { TERM: "xterm", COLORTERM: "truecolor" },
    tty: true,
    stderrTty: true,
    columns: 40,
    rows: 12,
  };

  /** Runs a command, and gives each answer in turn. Returns the questions that were asked, and the last result. */
  async function answered(params, ...answers) {
    let result = await daemon.call("command.run", { answers: QUESTIONS, ...params });
    const asked = [];
    for (const given of answers) {
      asked.push(result.asks);
      const answer = typeof given === "string" ? given : JSON.stringify(given);
      result = await daemon.call("command.write", { command: result.command, answer });
    }
    return { asked, ...result };
  }

  test("needs one file at a time, whole or in pieces", async () => {
    const argv = ["diff", "a", "b"];
    expect(await daemon.call("command.run", { argv, files: { a: "1\n" } })).toEqual({ needs: ["b"] });
    const whole = await daemon.call("command.run", { argv, files: { a: "1\n", b: { base64: "Mgo=" } } });
    expect(whole.stdout).toContain("+ 2");

    const { command } = await daemon.call("command.run", { argv, more: true, streamed: "a" });
    const write = (params) => daemon.call("command.write", { command, ...params });
    expect(await write({ stdin: "1\n", end: true })).toMatchObject({ command, needs: ["b"] });
    await write({ streamed: "b" });
    expect(await write({ stdin: "2\n", end: true })).toEqual(whole);
  });

  test("takes a background, a width and a time zone", async () => {
    const code = { argv: ["code", "--language", "js"], stdin: "let a", ...TERMINAL };
    const onWhite = await answered(code, "#ffffff");
    expect(onWhite).toMatchObject({ asked: ["background"], status: 0 });
    expect(onWhite.stdout).not.toBe((await answered(code, "")).stdout);

    const rule = await answered({ argv: ["rule", "--color", "always"] }, "5");
    expect(rule).toMatchObject({ asked: ["columns"], stdout: "─────\n" });

    const log = await answered({ argv: ["log", "--time", "rfc3339", "hi"] }, "Asia/Tokyo");
    expect(log).toMatchObject({ asked: ["timeZone"], stderr: expect.stringContaining("+09:00") });
  });

  test("takes keys, and an empty answer to the step that is done", async () => {
    const input = { argv: ["input"], ...TERMINAL };
    const typed = await answered(input, "open", "Ada\r", "");
    expect(typed).toMatchObject({ asked: ["terminal", "keys", "keys"], stdout: "Ada\n", status: 0 });
    expect(await answered(input, "open", "\x03", "")).toMatchObject({ status: 130 });
    expect(await answered({ ...input, answers: [] })).toMatchObject({ local: true });
  });

  test("takes items and a preview with the keys of a menu", async () => {
    const filter = { argv: ["filter", "--preview", "cat"], more: true, stdin: "a\n", ...TERMINAL };
    const { command, menu } = await answered(filter, "feeds", "");
    expect(menu).toEqual({ wantsInput: true, preview: 0 });
    const write = (answer, input = {}) => daemon.call("command.write", { command, answer, ...input });
    const news = JSON.stringify({ keys: "", preview: { item: 0, output: "Previewed" } });
    expect((await write(news, { stdin: "b\n", end: true })).step.output).toContain("Previewed");
    const last = await write(JSON.stringify({ keys: "b\r" }));
    expect([last.step.done, last.menu]).toEqual([true, undefined]);
    expect(await write("")).toMatchObject({ stdout: "b\n", status: 0 });
  });

  test("takes news of a child, and leaves its status to the client", async () => {
    const step = { argv: ["step", "Build", "--", "make"], ...TERMINAL };
    const failed = { hasEnded: true, status: 3, hasOutput: true };
    expect((await answered(step)).child).toEqual({ from: 3, stdout: "failure", stderr: "failure", timeout: 0 });
    expect((await answered(step, failed)).step).toEqual({ output: expect.stringContaining("✗"), done: true });
    const ended = await answered(step, { hasEnded: false, latest: "cc" }, failed, "");
    expect(ended).toMatchObject({ asked: ["child", "child", "child"], status: 0 });
  });

  test.each([
    [["spin", "--", "make"], [""], '"child" is empty; this step takes an object as JSON text'],
    [["filter"], ["feeds", "", ""], '"keys" is empty; this step takes an object as JSON text'],
    [["progress", "--bytes"], ["5 B"], '"pipe" is not JSON; this step takes an object as JSON text'],
    [["file"], ["[]"], '"folder" is not an object'],
    [["spin", "--", "make"], ["{}"], '"child" has no valid "hasEnded"'],
  ])("says what is wrong when %j is answered with %j", async (argv, answers, cause) => {
    const ended = await answered({ argv, more: true, stdin: "a\n", ...TERMINAL }, ...answers);
    expect(ended).toMatchObject({ status: 1, stderr: expect.stringContaining(`the client's answer to ${cause}\n`) });
  });

  test("polls for early keys until there are none, and only then draws a confirm", async () => {
    const confirm = { argv: ["confirm", "Deploy?"], ...TERMINAL };
    const poll = { output: "", wait: 0 };
    expect((await answered(confirm, "open")).step).toEqual(poll);
    expect((await answered(confirm, "open", "yarn test\n")).step).toEqual(poll);
    const { step } = await answered(confirm, "open", "yarn test\n", "");
    expect(step.output).toContain("Deploy?");
    expect(step.done).toBeFalsy();
  });

  test("takes stdin in either place", async () => {
    const argv = ["tree"];
    expect(await daemon.call("command.run", { argv })).toEqual({ needs: ["-"] });
    for (const input of [{ stdin: "a" }, { files: { "-": "a" } }])
      expect(await daemon.call("command.run", { argv, ...input })).toMatchObject({ stdout: "a\n", status: 0 });
  });

  test("ends a prompt's lines with CRLF, and gives the index of a choice", async () => {
    const params = JSON.parse(/`(\{"kind": "choose".*?)`/.exec(page)[1]);
    const { prompt, output } = await daemon.call("prompt.open", params);
    expect(output).toContain("\r\n");
    expect(output).not.toMatch(/(?<!\r)\n/);
    expect(await daemon.call("prompt.input", { prompt, text: "\x1b[B\r" })).toMatchObject({ value: 1 });
  });

  test("draws the table", async () => {
    const content = JSON.parse(/`(\{"type": "table".*?)`/.exec(page)[1]);
    expect((await daemon.call("render", { content })).output).toContain("│ build │ done  │");
  });

  test("takes the count of a pipe", async () => {
    const copied = await answered({ argv: ["progress", "--bytes"] }, { hasEnded: true, count: 5 });
    expect(copied).toMatchObject({ asked: ["pipe"], stderr: expect.stringContaining(" 5 B"), status: 0 });
  });

  test("takes a folder's entries, and the files for gum", async () => {
    const listing = { path: "/", entries: [{ name: "a", isFolder: false, size: 1, mode: 0o100644 }] };
    const picked = await answered({ argv: ["file"], ...TERMINAL }, listing, "open", "\r", "");
    expect(picked).toMatchObject({ asked: ["folder", "terminal", "keys", "keys"], stdout: "/a\n" });

    const gum = { argv: ["gum", "filter"], stdinTty: true, ...TERMINAL };
    expect(await answered(gum, { files: ["src/a"] }, "open", "\r", "")).toMatchObject({ stdout: "src/a\n" });
  });

  test("takes a text that is only ESC for the Escape key", async () => {
    const { prompt } = await daemon.call("prompt.open", { kind: "confirm" });
    expect(await daemon.call("prompt.input", { prompt, text: "\x1b" })).toMatchObject({ cancelled: true });
  });
});
