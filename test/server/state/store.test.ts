import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startDaemon } from "../../support/daemon.mjs";
import { ownDaemon, ownPlace, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const fileOf = (name) => join(daemon.dataDir, "themes", `${name}.json`);

test("themes and palettes are readable files with a format version", async () => {
  await daemon.call("theme.save", { name: "Café 2", theme: { extends: "nord", colors: { a: 1 } } });
  expect(readFileSync(fileOf("Café 2"), "utf8")).toBe(
    '{\n  "format": 1,\n  "extends": "nord",\n  "colors": {\n    "a": 1\n  }\n}\n',
  );
  const palette = { name: "sea", colors: ["#000080", "#00ffff"], meta: { by: ["me"] } };
  await daemon.call("palette.save", { ...palette, colors: ["navy", [0, 255, 255]] });
  expect([await daemon.call("palette.load", { name: "sea" }), await daemon.call("palette.list")]).toEqual([
    palette,
    { palettes: [palette] },
  ]);
  await daemon.call("palette.delete", { name: "sea" });
  expect((await daemon.fail("palette.load", { name: "sea" })).code).toBe(1001);
});

test.each(["../up", "a/b", "a\\b", ".hidden", "", "a\0", "a\n", "nul", "x".repeat(65), "dracula", "Dracula"])(
  "%j cannot be saved or deleted",
  async (name) => {
    for (const [method, params] of [
      ["theme.save", { name, theme: {} }],
      ["theme.delete", { name }],
    ])
      expect((await daemon.fail(method, params)).code).toBe(-32602);
    expect(readdirSync(daemon.dataDir).sort()).toEqual(["palettes", "themes"]);
  },
);

test("a damaged or newer file is reported and left untouched, and the others still load", async () => {
  const bad = { broken: '{"format": 1,\n"colors": {', newer: '{"format": 2}' };
  await daemon.call("theme.save", { name: "fine", theme: {} });
  for (const [name, text] of Object.entries(bad)) {
    writeFileSync(fileOf(name), text);
    for (const [method, params] of [
      ["theme.get", {}],
      ["theme.save", { theme: {} }],
      ["theme.delete", {}],
    ])
      expect((await daemon.fail(method, { name, ...params })).code).toBe(1005);
    expect(readFileSync(fileOf(name), "utf8")).toBe(text);
  }
  const { themes, problems } = await daemon.call("theme.list");
  expect(themes.map(({ name }) => name)).toContain("fine");
  expect(problems).toEqual([
    { name: "broken", message: expect.stringContaining("line 2") },
    { name: "newer", message: expect.stringContaining("newer Gesso") },
  ]);
});

test("a hand edit reaches sessions and watchers; a bad one leaves the last good theme", async () => {
  const wire = await daemon.open();
  const output = async () => (await wire.call("render", { content: "x", style: "mine" })).output.slice(2, -6);
  await daemon.call("theme.save", { name: "base", theme: { colors: { mine: 1 } } });
  await wire.call("theme.watch");
  await wire.call("theme.set", { theme: { extends: "base" } });
  expect(await output()).toBe("31");
  writeFileSync(fileOf("base"), Buffer.from('\uFEFF// edited\r\n{"format": 1, "colors": {"mine": 2,},}', "utf16le"));
  expect(await output()).toBe("32");
  await expect
    .poll(() => wire.notifications.map(({ method, params }) => [method, params]))
    .toEqual([
      ["theme.changed", {}],
      ["theme.changed", { name: "base" }],
    ]);
  writeFileSync(fileOf("base"), "{");
  expect(await output()).toBe("32");
});

test("after kill -9 during saves, every acknowledged save is whole", async () => {
  const place = ownPlace();
  const acknowledged = new Map();
  let version = 0;
  for (let round = 0; round < 4; round++) {
    const victim = await startDaemon({ place });
    const last = version + 15 + round * 7;
    const keepSaving = async (name) => {
      const wire = await victim.open();
      for (let saved = true; saved; ) {
        const meta = { version: ++version, filler: "x".repeat(20_000) };
        if (version >= last) setTimeout(() => victim.child.kill("SIGKILL"), round);
        saved = !(await wire.fail("theme.save", { name, theme: { meta } }));
        if (saved) acknowledged.set(name, meta.version);
      }
    };
    await Promise.all(["a", "b", "c"].map(keepSaving));
    await victim.stop();
  }
  const { themes, problems } = await (await (await ownDaemon({ place })).open()).call("theme.list");
  expect([problems, acknowledged.size]).toEqual([undefined, 3]);
  for (const [name, least] of acknowledged)
    expect(themes.find((theme) => theme.name === name).meta.version).toBeGreaterThanOrEqual(least);
});
