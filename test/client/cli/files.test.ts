import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { testWith, useDaemon } from "../../support/harness.js";
import { inShell, SHELLS } from "../../support/shells.js";

const daemon = useDaemon();
const SAME = "same\n".repeat(50_000);
const CHANGE = /- old\n.*\+ new\n$/;

beforeAll(() => {
  const files = { a: "old\n", b: "new\n", "long-a": `${SAME}old\n`, "long-b": `${SAME}new\n` };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(daemon.folder, name), text);
});

async function expectAllSent(gesso) {
  for (const words of ["a b", "long-a long-b", "- b"])
    expect(await gesso(words, "old\n"), words).toEqual({
      stdout: expect.stringMatching(CHANGE),
      stderr: "",
      status: 0,
    });
  expect((await gesso("a -", "new\n")).stdout).toMatch(CHANGE);
  expect(await gesso("a none", "")).toEqual({ stdout: "", stderr: expect.stringContaining("none"), status: 1 });
}

test("the program sends several files in turn", () =>
  expectAllSent((words, input) => daemon.cli(["diff", ...words.split(" ")], { cwd: daemon.folder, input })));

for (const shell of SHELLS)
  testWith("nc", shell.split(" ")[0])(`${shell} sends several files in turn`, () =>
    expectAllSent((words, input) =>
      inShell(shell, `gesso diff ${words}`, { env: daemon.env, cwd: daemon.folder, input }),
    ),
  );

test("command.run names each file that it lacks", async () => {
  const run = (files) => daemon.call("command.run", { argv: ["diff", "a", "b"], files });
  expect(await run({ a: "old\n" })).toEqual({ needs: ["b"] });
  expect((await run({ a: "old\n", b: "new\n" })).stdout).toMatch(CHANGE);
});

test("a client that streams only one file gets an error, and not an empty second file", async () => {
  const { command } = await daemon.call("command.run", { argv: ["diff", "a", "b"], more: true, streamed: "a" });
  expect(await daemon.call("command.write", { command, stdin: "old\n", end: true })).toMatchObject({ needs: ["b"] });
  expect(await daemon.call("command.write", { command, stdin: "", end: true })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did not send "b"'),
  });
});

async function expectAllShown(gesso) {
  const stdout = "a\n──┬──────\n1 │ old\n\nb\n──┬──────\n1 │ new\n";
  const code = (words) => gesso(`code -n -w 9 --profile {"unicode":true} ${words}`.split(" "));
  expect(await code("a b")).toEqual({ stdout, stderr: "", status: 0 });
  for (const words of ["none a b", "a none b", "a b none", "a . none b"])
    expect(await code(words), words).toEqual({ stdout, stderr: expect.stringContaining("none: "), status: 1 });
  const joined = await gesso(["code", "--no-header", "long-a", "b", "long-b"]);
  expect(joined.stdout === `${SAME}old\nnew\n${SAME}new\n`).toBe(true);
}

test("gesso code shows each file under its name, and goes on past one that is missing", () =>
  expectAllShown((words) => daemon.cli(words, { cwd: daemon.folder })));

for (const shell of SHELLS)
  testWith("nc", shell.split(" ")[0])(`so does gesso code in ${shell}`, () =>
    expectAllShown((words) => inShell(shell, `gesso '${words.join("' '")}'`, { env: daemon.env, cwd: daemon.folder })),
  );
