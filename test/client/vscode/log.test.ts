import { appendFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fileBytes, textBytes } from "../../../client/vscode/log/bytes.js";
import { EditorLines } from "../../../client/vscode/log/editor-lines.js";
import { LogReader } from "../../../client/vscode/log/reader.js";
import { LogRows } from "../../../client/vscode/page/log-rows.js";
import { safeLink, styleOf } from "../../../client/vscode/page/span-style.js";
import { picture, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const SMALL = { part: 1000, whole: 4000, held: 1e9 };
const github = (lines) => lines.map((line) => `2026-01-20T00:11:58.3703701Z ${line}\n`).join("");
const steps = (from, to) => Array.from({ length: to - from }, (_, index) => `step ${from + index} 漢字`);
let files = 0;

/** A file, its reader, and the page's rows, joined as the extension joins them. */
function open(text, sizes = SMALL) {
  const path = join(daemon.folder, `${files++}.log`);
  writeFileSync(path, text);
  const render = (params) => {
    log.sent += Buffer.byteLength(params.text);
    return daemon.call("source.render", { ...params, times: "hidden" });
  };
  const reader = new LogReader(fileBytes(path), render, sizes);
  const page = new LogRows();
  const textOf = (index) => page.rows[index].spans.map((span) => span.text).join("");
  const update = async (sight = {}, goal = undefined) => {
    const result = await reader.update({ place: "end", ...sight }, goal);
    if (result) page.apply(result);
    return result;
  };
  const log = { path, reader, page, update, textOf, sent: 0, lines: () => page.shown.map(textOf) };
  return log;
}

describe("a large log", () => {
  test("opens at its end, and only its last part is sent", async () => {
    const log = open(github(steps(0, 50_000)));
    const { extent } = await log.update();
    expect(log.lines()).toEqual(steps(49_979, 50_000));
    expect(log.sent).toBeLessThanOrEqual(SMALL.part);
    expect(extent).toMatchObject({ start: extent.size - log.sent, end: extent.size, hasLater: false });
  });

  test("gives each line once as the user scrolls both ways from the middle", async () => {
    const text = github(steps(0, 500));
    const place = { offset: Buffer.from(text).indexOf("step 250 ") };
    const log = open(text);
    expect((await log.update({}, place)).extent.hasLater).toBe(true);
    expect(log.textOf(log.page.indexAt(place))).toBe("step 250 漢字");
    expect(await log.update({ place })).toBeUndefined();
    while (await log.update({ place, isNearStart: true, isNearEnd: true }));
    expect(log.lines()).toEqual(steps(0, 500));
    expect(log.textOf(log.page.indexAt(place))).toBe("step 250 漢字");
  });

  test("is dropped from the far side when the page holds too much", async () => {
    const log = open(github(steps(0, 1000)), { ...SMALL, held: 5000 });
    const seen = new Set();
    while (await log.update({ isNearStart: true, place: { offset: 0 } }, seen.size === 0 ? "end" : undefined)) {
      expect(log.lines().length).toBeLessThan(150);
      for (const line of log.lines()) seen.add(line);
    }
    expect(seen.size).toBe(1000);
  });

  test("of one long line loses no character", async () => {
    const log = open("漢".repeat(3000));
    await log.update();
    while (await log.update({ isNearStart: true }));
    expect(log.lines().join("")).toBe("漢".repeat(3000));
  });

  test("is searched for errors that have not been read, until the search is not wanted", async () => {
    const text = github([...steps(0, 200), "##[error]One", ...steps(0, 200), "##[warning]Two", ...steps(0, 200)]);
    const offset = Buffer.byteLength(github(steps(0, 200)));
    const { reader, update } = open(text);
    const { extent } = await update();
    expect(await reader.findError("previous", extent.start, () => true)).toBe(offset);
    expect(await reader.findError("previous", offset, () => true)).toBeUndefined();
    expect(await reader.findError("next", 0, () => true)).toBe(offset);
    expect(await reader.findError("next", 0, () => false)).toBeUndefined();
  });
});

describe("a file that changes", () => {
  test("reads the same wherever its writes are cut", async () => {
    const before = github(steps(0, 400));
    const added = Buffer.from(github(["##[group]A 漢", "10%\r\x1b[31m99%😀", "##[error]No", "##[endgroup]", "é"]));
    const roomy = { ...SMALL, whole: 1e6, part: 10_000 };
    const whole = open(before + added, roomy);
    await whole.update();
    const cuts = fc.uniqueArray(fc.integer({ min: 1, max: added.length - 1 }), { maxLength: 12 });
    const property = fc.asyncProperty(cuts, async (places) => {
      const log = open(before, roomy);
      await log.update();
      let written = 0;
      for (const end of [...places.sort((a, b) => a - b), added.length]) {
        appendFileSync(log.path, added.subarray(written, end));
        written = end;
        expect((await log.update())?.isNew).not.toBe(true);
      }
      expect(log.page.rows).toEqual(whole.page.rows);
      expect(log.page.folds).toEqual(whole.page.folds);
      expect(log.page.errors).toEqual([402]);
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });

  test("is recognised though it was empty at first", async () => {
    const log = open("");
    await log.update();
    expect(await log.update()).toBeUndefined();
    appendFileSync(log.path, github(["one"]));
    await log.update();
    expect(log.lines()).toEqual(["one"]);
  });

  test("is read again when it is truncated, or rotated to a longer one", async () => {
    const log = open("one\ntwo\n");
    await log.update();
    writeFileSync(log.path, "3\n");
    await log.update();
    expect(log.lines()).toEqual(["3"]);
    renameSync(log.path, `${log.path}.1`);
    writeFileSync(log.path, "four\nfive\n");
    await log.update();
    expect(log.lines()).toEqual(["four", "five"]);
  });

  test("is not read while the user looks elsewhere, and a long way to its end is skipped", async () => {
    const log = open(github(steps(0, 1000)));
    await log.update();
    appendFileSync(log.path, github(steps(1000, 9000)));
    const place = log.page.placeOf(0);
    expect(await log.update({ place })).toMatchObject({ parts: [], extent: { hasLater: true } });
    await log.update({ place }, "end");
    expect(log.lines().at(-1)).toBe("step 8999 漢字");
    expect(log.sent).toBeLessThanOrEqual(2 * SMALL.part);
  });
});

test("a collapsed fold is closed unless it holds an error, and the user's choice outlasts a new reading", async () => {
  const group = (title, line) => [`##[group]${title}`, line, "##[endgroup]"];
  const text = github([...group("Install", "##[warning]Old"), ...group("Test", "##[error]Failed"), "Done"]);
  const log = open(text);
  await log.update();
  expect(log.lines().join("\n")).toBe(picture`
    Install
    Test
    Error: Failed
    Done
  `);
  log.page.uncover(1);
  log.page.setOpen([2], false);
  writeFileSync(log.path, text + github(["More"]));
  expect((await log.update()).isNew).toBe(true);
  expect(log.lines().join("\n")).toBe(picture`
    Install
    Warning: Old
    Test
    Done
    More
  `);
});

test("a recording is replayed", async () => {
  const events = [{ version: 2, width: 10, height: 3 }, [0.1, "o", "one\r\n1%"], [0.2, "o", "\r99%"]];
  const log = open(events.map((event) => `${JSON.stringify(event)}\n`).join(""));
  await log.update();
  expect(log.lines()).toEqual(["one", "99%"]);
});

test("each of the editor's lines leads to its row, though the editor ends a line at a lone CR", async () => {
  const text = "漢\r\n1%\r2%\r3%\nlast";
  const log = open(text);
  await log.update();
  const lines = new EditorLines(textBytes(text));
  const shown = [];
  for (let line = 0; line < 6; line++) shown.push(log.textOf(log.page.indexAt({ offset: await lines.offsetOf(line) })));
  expect(shown).toEqual(["漢", "3%", "3%", "3%", "last", "last"]);
});

test("only links to the web and to mail are kept", async () => {
  const links = ["https://a.test/", "mailto:a@a.test", "command:x", "vscode://a/b", "javascript:x", "file:///a"];
  const log = open(links.map((link) => `\x1b]8;;${link}\x07link\x1b]8;;\x07\n`).join(""));
  await log.update();
  expect(log.lines()).toEqual(links.map(() => "link"));
  expect(log.page.rows.flatMap(({ spans }) => safeLink(spans[0]) ?? [])).toEqual(links.slice(0, 2));
});

test("the 16 colours are the editor's, unless the user chose others", async () => {
  const log = open("\x1b[91ma\x1b[38;2;1;2;3mb");
  await log.update();
  const colors = (inEditorColors) => log.page.rows[0].spans.map((span) => styleOf(span, inEditorColors).color);
  expect(colors(true)).toEqual(["var(--vscode-terminal-ansiBrightRed, #ff0000)", "#010203"]);
  expect(colors(false)).toEqual(["#ff0000", "#010203"]);
});
