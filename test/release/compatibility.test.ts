import { cpSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openRpcDocument } from "../../protocol/publish/openrpc.js";
import { useDaemon } from "../support/harness.js";
import { publicNames } from "./public-names.js";
import { breaks } from "./surface.js";

// The fixtures are what was released. A later release adds to them; nothing in them is ever changed or removed.
const FOLDER = "test/fixtures/released";
const fixture = (name) => JSON.parse(readFileSync(`${FOLDER}/${name}`, "utf8"));
const daemon = useDaemon();

test.each([
  // This result names the format of the file that was given, so a new value comes only from a file of a new kind.
  ["4e98c86", ["theme.import result.format: fewer values"]],
  // The value's type follows from the kind that was opened, so an object comes only from a form.
  // Only a form's file has the new kind, and it was no valid document.
  [
    "0ce00bb",
    [
      "source.render result.kind: fewer values",
      "source.check result.kind: fewer values",
      "prompt.open result.value: another type",
      "prompt.input result.value: another type",
    ],
  ],
])("the protocol still takes and gives all that it did in %s", (release, harmless) => {
  expect(breaks(fixture(`${release}/openrpc.json`), openRpcDocument())).toEqual(harmless);
});

test.each([
  ["a method is renamed", '"name":"text.wrap"', '"name":"text.fold"', "text.wrap: gone"],
  [
    "a param becomes required",
    '"name":"style","required":false',
    '"name":"style","required":true',
    "render.style: required",
  ],
  ["a result loses a field", /"minWidth"(?=:{[^}]*no word is split)/, '"least"', "measure result.minWidth: gone"],
  ["a value is withdrawn", '"outerHalfBlock",', "", "Border: fewer values"],
  ["a node loses a field", '"collapseBorders":', '"collapse":', "Node"],
])("the check notices when %s", (_name, from, to, expected) => {
  const changed = JSON.parse(JSON.stringify(openRpcDocument()).replace(from, to));
  expect(breaks(fixture("0ce00bb/openrpc.json"), changed).join("\n")).toContain(expected);
});

test.each(["4e98c86", "0ce00bb"])("every export, command, flag and function of %s is still there", async (release) => {
  const names = await publicNames();
  expect(fixture(`${release}/names.json`).filter((name) => !names.includes(name))).toEqual([]);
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
