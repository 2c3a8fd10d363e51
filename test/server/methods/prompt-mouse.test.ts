import { expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";
import { click, keys, wheel } from "../../support/keys.js";
import { terminal } from "../../support/terminal.js";

const daemon = useDaemon();

/** A prompt below some earlier output, on an emulator that answers what it is asked. */
async function open(fields, linesBefore = 3) {
  const screen = terminal(40, 14);
  let replies = "";
  screen.xterm.onData((reply) => (replies += reply));
  await screen.write("earlier\n".repeat(linesBefore));
  const first = await daemon.call("prompt.open", { mouse: true, ...fields, profile: { columns: 40, rows: 14 } });
  await screen.write(first.output);
  async function type(text) {
    const { output, ...result } = await daemon.call("prompt.input", { prompt: first.prompt, text });
    replies = "";
    await screen.write(output);
    return replies === "" ? result : type(replies);
  }
  return { ...first, screen, type, hasMouse: () => screen.xterm.modes.mouseTrackingMode !== "none" };
}

test.each([
  ["an answer", (prompt) => prompt.type("y")],
  ["Escape", (prompt) => prompt.type(keys("escape"))],
  ["Ctrl-C", (prompt) => prompt.type(keys("ctrl-c"))],
  ["Ctrl-Z", (prompt) => prompt.type(keys("ctrl-z"))],
  ["prompt.close", async ({ prompt, screen }) => screen.write((await daemon.call("prompt.close", { prompt })).output)],
  ["restore", ({ restore, screen }) => screen.write(restore)],
])("%s switches the mouse off", async (_name, leave) => {
  const prompt = await open({ kind: "confirm" });
  expect(prompt.hasMouse()).toBe(true);
  await leave(prompt);
  expect(prompt.hasMouse()).toBe(false);
});

test("the mouse is on again after Ctrl-Z", async () => {
  const prompt = await open({ kind: "confirm" });
  await prompt.type(keys("ctrl-z"));
  await prompt.type("");
  expect(prompt.hasMouse()).toBe(true);
});

test.each([{ mouse: undefined }, { plain: true }])(
  "with %j, reports are neither keys nor in the rest",
  async (fields) => {
    const prompt = await open({ kind: "input", ...fields });
    expect(prompt.hasMouse()).toBe(false);
    const typed = `a\x1b[M !!${click(1, 3)}b\r${wheel("up")}c`;
    expect(await prompt.type(typed)).toEqual({ done: true, value: "ab", rest: "c" });
  },
);
