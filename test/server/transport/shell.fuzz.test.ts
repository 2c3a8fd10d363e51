import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { COMMANDS, SHELL_FUNCTIONS } from "../../../protocol/commands/table.js";
import { escapedLine, ShellReader } from "../../../protocol/wire/shell-framing.js";
import { joined } from "../../support/arbitraries.js";
import { exchange } from "../../support/daemon.mjs";
import { holds } from "../../support/engine.js";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const LIMIT = 120;
const texts = joined(["a", "#1", "r", "w", "\n", "\\", "\\c", "\\0", "漢", "%s", " ", "'", "\x1b[2J", "\x81"], 5);
const junk = joined(
  ["\0", "\0#2", "\0r", "\0w", "\0a", "\0e", "\0i", "\0z", "\0!", "=", "\n", "x".repeat(50), "strip"],
  12,
);
const framed = (argv) => `\0#1${argv.map((word) => `\0a${word}`).join("")}\0r\0`;

function messagesOf(text, step) {
  const [reader, bytes, messages] = [new ShellReader(), Buffer.from(text), []];
  for (let start = 0; start < bytes.length; start += step) {
    reader.push(bytes.subarray(start, start + step));
    for (let message = reader.next(LIMIT); message; message = reader.next(LIMIT)) messages.push(message);
    expect(reader.held).toBeLessThanOrEqual(LIMIT + 1);
  }
  return messages;
}

test("a request comes out whole, after any junk and however the bytes are cut", () =>
  holds(
    fc.property(junk, fc.array(texts, { maxLength: 4 }), fc.integer({ min: 1, max: 200 }), (before, argv, step) => {
      expect(messagesOf(before + framed(argv), step).at(-1)).toMatchObject({
        kind: "request",
        request: { id: "1", argv },
      });
    }),
    2000,
  ));

test.each([1, 200])("a request follows one that was cut off just under the limit, read %i bytes at a time", (step) =>
  expect(messagesOf(`\0#2\0a${"x".repeat(LIMIT - 6)}${framed(["a"])}`, step)).toMatchObject([{ request: { id: "1" } }]),
);

test("printf turns a line of a reply back into its text", () =>
  holds(
    fc.property(fc.array(texts, { minLength: 20 }), (list) => {
      const input = list.map((text) => escapedLine("", text)).join("");
      const code = `while IFS= read -r line; do printf '%b\\0' "$line"; done`;
      expect(execFileSync("sh", ["-c", code], { input, encoding: "utf8" }).split("\0").slice(0, -1)).toEqual(list);
    }),
    20,
  ));

const VALUES = ["", "0", "1", "-1", "2.5", "1e9", "50%", "red", "a,b", "{", '{"a":1}', "[1]", "-", "null", "__proto__"];
const commandLines = fc
  .constantFrom(...Object.entries({ ...COMMANDS, ...SHELL_FUNCTIONS }))
  .chain(([name, { flags, actions = { a: "" } }]) => {
    const value = fc.oneof(fc.constantFrom(...VALUES), texts);
    const options = Object.entries({ help: {}, ...flags }).map(([flag, { value: takes, choices = ["1"] }]) =>
      takes
        ? fc.oneof(fc.constantFrom(...choices), value).map((text) => `--${flag}=${text}`)
        : fc.constant(`--${flag}`),
    );
    return fc
      .tuple(
        fc.constantFrom(...Object.keys(actions)),
        fc.array(fc.oneof(...options), { maxLength: 3 }),
        fc.array(value, { maxLength: 2 }),
      )
      .map(([action, given, operands]) => [name, ...(action === "a" ? [] : [action]), ...given, ...operands]);
  });

test("any command line gets a status, with no fault of Gesso's and no control that it did not write", () =>
  holds(
    fc.asyncProperty(commandLines, texts, async (argv, stdin) => {
      const { needs, status, stdout = "", stderr = "" } = await daemon.call("command.run", { argv, stdin });
      expect(needs ? 0 : status).toBeOneOf([0, 1, 2]);
      expect(stderr).not.toMatch(/Cannot read|is not a function|not iterable|Invalid (array|count)|Internal error/);
      expect(stdout + stderr).not.toMatch(/\x1b\[2J|\x81/);
    }),
    1500,
  ));

test("no bytes on either wire stop the daemon, or leave anything in it", async () => {
  const lines = joined(["gesso ", "auth ", "strip", "'", '"', "\\", "\n", "\0", "\xff"], 8);
  await holds(
    fc.asyncProperty(junk, lines, async (records, line) => {
      expect(await exchange(daemon.socket, `\0${records.replaceAll("\0w", "")}${framed(["style", "ok"])}`)).toContain(
        "#1 10\n1ok\\n\n",
      );
      await exchange(daemon.socket, Buffer.from(line, "latin1"));
    }),
  );
  await expect
    .poll(async () => (await daemon.call("server.info")).counters)
    .toMatchObject({ connections: 1, commands: 0, stateBytes: 0 });
  expect(daemon.log).not.toContain(" error ");
});
