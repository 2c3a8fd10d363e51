import { cpSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openRpcDocument } from "../../protocol/openrpc.js";
import { useDaemon } from "../support/harness.js";
import { breaks, publicNames } from "./surface.js";

// The fixtures are what was released. A later release adds to them; nothing in them is ever changed or removed.
const FOLDER = "test/fixtures/released";
const fixture = (name) => JSON.parse(readFileSync(`${FOLDER}/${name}`, "utf8"));
const daemon = useDaemon();

test("the protocol still takes and gives all that it did", () => {
  // This result names the format of the file that was given, so a new value comes only from a file of a new kind.
  expect(breaks(fixture("openrpc.json"), openRpcDocument())).toEqual(["theme.import result.format: fewer values"]);
});

test.each([
  ["a method is renamed", '"name":"text.wrap"', '"name":"text.fold"', "text.wrap: gone"],
  [
    "a param becomes required",
    '"name":"style","required":false',
    '"name":"style","required":true',
    "render.style: required",
  ],
  [
    "a result loses a field",
    '"minWidth":{"type":"integer"',
    '"least":{"type":"integer"',
    "measure result.minWidth: gone",
  ],
  ["a value is withdrawn", '"outerHalfBlock",', "", "Border: fewer values"],
  ["a node loses a field", '"collapseBorders":', '"collapse":', "Node"],
])("the check notices when %s", (_name, from, to, expected) => {
  const changed = JSON.parse(JSON.stringify(openRpcDocument()).replace(from, to));
  expect(breaks(fixture("openrpc.json"), changed).join("\n")).toContain(expected);
});

test("every export, flag and shell function is still there", async () => {
  const names = await publicNames();
  expect(fixture("names.json").filter((name) => !names.includes(name))).toEqual([]);
});

test("saved themes and palettes open whole", async () => {
  cpSync(`${FOLDER}/data`, daemon.dataDir, { recursive: true });
  const { format: _theme, ...theme } = fixture("data/themes/harbour.json");
  const { format: _palette, ...palette } = fixture("data/palettes/sea.json");
  expect(await daemon.call("theme.get", { name: "harbour", raw: true })).toEqual({ theme });
  expect(await daemon.call("palette.load", { name: "sea" })).toEqual({ name: "sea", ...palette });
  expect(await daemon.ansi("a", { theme: "harbour", style: "button:focus", profile: { color: "ansi16" } })).toContain(
    "│\x1b[104m \x1b[1;4:3;94ma",
  );
});
