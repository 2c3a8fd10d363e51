import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { camelCase, RULE_FLAGS } from "../../../protocol/commands/flags.js";
import { readCommandLine } from "../../../protocol/commands/help.js";
import { COMMANDS } from "../../../protocol/commands/table.js";
import { openRpcDocument } from "../../../protocol/publish/openrpc.js";
import { ownPlace, run, testWith } from "../../support/harness.js";
import { openTmux } from "../../support/tmux.js";

function parsed(line) {
  const { flags, operands } = readCommandLine(line.split("|"));
  return [Object.fromEntries([...flags].map(([name, { value }]) => [name, value])), ...operands];
}

test.each([
  ["style|a|--bold|--width|5|b", [{ bold: true, width: "5" }, "a", "b"]],
  ["style|--title=-x=y|--no-bold|--italic=false", [{ title: "-x=y", bold: false, italic: false }]],
  ["style|-5|- item|-|--|--bold", [{}, "-5", "- item", "-", "--bold"]],
  ["style|--tab-width|-1|--no-color", [{ "tab-width": "-1", color: "never" }]],
  ["table|-pw20|-s|;", [{ print: true, width: "20", separator: ";" }]],
  ["--socket|s|print|--no-newline|--no-wrap", [{ socket: "s", "no-newline": true, "no-wrap": true }]],
  [
    "gesso_style|-s|red|--maxWidth|5|--title|--x|-> a|--bold",
    [{ style: "red", "max-width": "5", title: "--x" }, "-> a", "--bold"],
  ],
  ["gesso_quote|--help", [{}, "--help"]],
])("%s", (line, expected) => {
  expect(parsed(line)).toEqual(expected);
});

test.each([
  ["stlye", 'did you mean "style"?'],
  ["format", 'use "gesso markdown" for Markdown'],
  ["constructor", '"gesso --help" lists them'],
  ["style|--boder|x", 'unknown option "--boder"; did you mean "--border"?'],
  ["style|--constructor", "put -- before text"],
  ["style|-bold", 'unknown option "-bold"; did you mean "--bold"?'],
  ["table|-w", "-w needs a value"],
  ["style|--border|--bold", "--border needs a value"],
  ["completion|bsah", 'did you mean "bash"?'],
])("%s is wrong usage", (line, message) => {
  expect(() => parsed(line)).toThrow(message);
});

test("every style rule is a flag, and no command has a letter twice", () => {
  const rules = openRpcDocument().components.schemas.StyleRules.properties;
  const set = Object.entries(RULE_FLAGS).map(([name, { sets }]) => sets?.[0] ?? camelCase(name));
  expect(new Set(set)).toEqual(new Set(Object.keys(rules)));
  for (const { flags } of Object.values(COMMANDS)) {
    const letters = ["h", ...Object.values(flags).flatMap(({ short }) => short ?? [])];
    expect(letters).toEqual([...new Set(letters)]);
  }
});

const COMPLETIONS = [
  ["gesso tru", "gesso truncate"],
  ["gesso style --border-foreg", "gesso style --border-foreground"],
  ["gesso style --border rou", "gesso style --border rounded"],
  ["gesso table --border=dou", "gesso table --border=double"],
  ["gesso log -l wa", "gesso log -l warn"],
  ["gesso theme imp", "gesso theme import"],
  ["gesso table job", "gesso table jobs.csv"],
];

function placeWithCompletions(shell) {
  const place = ownPlace();
  writeFileSync(join(place.folder, "jobs.csv"), "");
  writeFileSync(join(place.folder, "completions"), readCommandLine(["completion", shell]));
  return place;
}

for (const [shell, start] of [
  ["bash", "bash --norc"],
  ["zsh", "zsh -f"],
]) {
  testWith(shell, "tmux")(`Tab completes in ${shell}`, async () => {
    const terminal = await openTmux(placeWithCompletions(shell));
    await terminal.type(`cd; exec ${start}`);
    await terminal.type("autoload -U compinit && compinit -u; PS1='$ '; . ./completions; clear");
    for (const [typed, completed] of COMPLETIONS) {
      await expect.poll(terminal.screen).toBe("$");
      await terminal.keys(typed, "Tab");
      await expect.poll(async () => (await terminal.screen()).replace(/=$/, "")).toBe(`$ ${completed}`);
      await terminal.keys("C-u");
    }
  });
}

testWith("fish")("and in fish", async () => {
  const { folder, env } = placeWithCompletions("fish");
  const code = "source completions; for line in $argv; complete -C $line; end";
  const { stdout, stderr } = await run("fish", ["-c", code, ...COMPLETIONS.map(([typed]) => typed)], {
    cwd: folder,
    env,
  });
  expect([stdout.replace(/\t.*/g, "").trim().split("\n"), stderr]).toEqual([
    COMPLETIONS.map(([, completed]) => completed.split(" ").at(-1)),
    "",
  ]);
});
