// The end of a read is not a pause in the input.
import { expect, test } from "vitest";
import { InputQueue } from "../../../server/commands/runtime/input-queue.js";
import { testWith, useDaemon } from "../../support/harness.js";
import { inShell } from "../../support/shells.js";

const daemon = useDaemon();

async function outputsOf(argv, pieces) {
  const { command } = await daemon.call("command.run", { argv, more: true, timed: true });
  const outputs = [];
  for (const stdin of pieces) outputs.push((await daemon.call("command.write", { command, stdin })).stdout);
  outputs.push((await daemon.call("command.write", { command, end: true })).stdout);
  return outputs;
}

test("a queue is quiet only if nothing comes", async () => {
  const queue = new InputQueue();
  expect(await queue.staysQuiet()).toBe(true);
  setImmediate(() => queue.push(Buffer.from("a")));
  expect(await queue.staysQuiet()).toBe(false);
});

test("convert writes an unfinished line only after a pause", async () => {
  expect(await outputsOf(["convert"], ["down", "load 1\rdownload 2\n"])).toEqual(["", "download 2\n", ""]);
  const log = "line\n".repeat(500);
  expect(await outputsOf(["convert"], [`${log}Name? `, ""])).toEqual([log, "Name? ", ""]);
});

test("diff takes a file for whole only after a pause", async () => {
  const first = "--- a/x\n+++ b/x\n@@ -1 +1 @@\n-old\n+new\n";
  const second = "@@ -1000 +1000 @@\n-c\n+d\n";
  const whole = await daemon.call("command.run", { argv: ["diff"], stdin: first + second });
  expect((await outputsOf(["diff"], [first, second])).join("")).toBe(whole.stdout);
  expect((await outputsOf(["diff"], [first, ""]))[1]).toContain("new");
});

test("the program's convert leaves no fragments of redrawn lines", async () => {
  const { stdout } = await daemon.cli(["convert"], { input: "downloading 10%\rdownloading 100%\n".repeat(100_000) });
  expect(new Set(stdout.split("\n"))).toEqual(new Set(["downloading 100%", ""]));
});

testWith("nc", "bash")("nor does the shell function", async () => {
  const script = "printf 'downloading 10%%\\rdownloading 100%%\\n%.0s' {1..100000} | cat | gesso convert | sort -u";
  expect((await inShell("bash", script, { env: daemon.env })).stdout).toBe("downloading 100%\n");
});
