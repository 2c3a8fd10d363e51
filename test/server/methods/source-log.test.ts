import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { holds } from "../../support/engine.js";
import { picture, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const show = (text, more = {}) =>
  daemon.call("source.render", { text, filename: "1_build.txt", format: "plain", ...more });

const github = (...lines) => lines.map((line, second) => `2026-01-20T00:11:${10 + second}.3703701Z ${line}\n`).join("");
const gitlab = (...lines) => lines.map((line) => `2026-01-20T00:11:58.370370Z ${line}\n`).join("");
const cast = (header, ...events) => [header, ...events].map((line) => `${JSON.stringify(line)}\n`).join("");
const V2 = { version: 2, width: 10, height: 3 };

describe("a GitHub log", () => {
  const log = github(
    "##[group]Run npm test",
    "[command]/usr/bin/npm test",
    "C:\\<dir> 10%\r99%",
    "##[endgroup]",
    "##[warning]Slow",
    "##[error]Exit code 1",
  );

  test("has folds, errors and the source of each line", async () => {
    const result = await show(`\ufeff${log}`, { times: "short" });
    expect(result.output).toBe(picture`
      00:11:10 Run npm test  3s
      00:11:11 /usr/bin/npm test
      00:11:12 99%<dir> 10%
      00:11:14 Warning: Slow
      00:11:15 Error: Exit code 1
    `);
    expect(result).toMatchObject({ kind: "terminal", log: "github", problems: [], sourceLines: [0, 1, 2, 4, 5] });
    expect(result.folds).toEqual([{ start: 0, end: 2, collapsed: true, duration: "3s" }]);
    expect(result.errors).toEqual([
      { line: 3, severity: "warning", message: "Slow" },
      { line: 4, severity: "error", message: "Exit code 1" },
    ]);
  });

  test("is not read as markup, and reads the same with CRLF", async () => {
    expect((await show(github("C:\\<dir> <b>"))).output).toBe("2026-01-20T00:11:10.3703701Z C:\\<dir> <b>");
    expect(await show(log.replaceAll("\n", "\r\n"))).toEqual(await show(log));
  });

  test("names its colours for an editor", async () => {
    const text = github("##[error]No", "\x1b[32mok\x1b[38;5;208m!");
    const { lines } = await show(text, { format: "spans", classes: true, times: "short" });
    expect(lines.map((spans) => spans.map(({ fgName, fgIndex }) => `${fgName} ${fgIndex}`))).toEqual([
      ["muted 8", "error 1"],
      ["muted 8", "green 2", "undefined 208"],
    ]);
  });

  test("ends a group where the next begins, or at the end", async () => {
    const { folds } = await show(github("##[group]a", "1", "##[group]b", "2", "3"));
    expect(folds.map(({ start, end }) => [start, end])).toEqual([
      [0, 1],
      [2, 4],
    ]);
  });

  test("from gh has its colours, and nothing runs on into the next job", async () => {
    const from = (job, ...lines) => github(...lines).replace(/^(?=.)/gm, `${job}\tstep\t`);
    const text = `${from("a", "##[group]A", "^[[32mok")}${from("b", "plain", "##[error]one")}b\tstep\ttwo\n`;
    const { lines, folds } = await show(text, { format: "spans", classes: true, times: "hidden" });
    expect(lines.map((spans) => `${spans[1].text} ${spans[1].fgName}`)).toEqual([
      "A undefined",
      "ok green",
      "plain undefined",
      "Error: one error",
      "two error",
    ]);
    expect(folds).toMatchObject([{ start: 0, end: 1 }]);
  });

  test("hides the end of a group that another has ended", async () => {
    const { output } = await show(github("##[group]a", "##[group]b", "##[endgroup]", "##[endgroup]"), {
      times: "hidden",
    });
    expect(output).toBe("a  1s\nb  1s");
  });

  test("keeps the job and the step that gh adds", async () => {
    const { output } = await show(`build\tTest\t${github("##[error]No")}`, { times: "hidden" });
    expect(output).toBe("build Test Error: No");
  });
});

describe("a GitLab log", () => {
  test("keeps its time under a progress bar, and joins split lines", async () => {
    const { output, sourceLines } = await show(
      gitlab("01E 10%\r99%", "01O 10%\r", "01O+50%", "01O+ done", "01E+other"),
    );
    expect(output).toBe(picture`
      2026-01-20T00:11:58.370370Z 99%
      2026-01-20T00:11:58.370370Z 50% done
      2026-01-20T00:11:58.370370Z other
    `);
    expect(sourceLines).toEqual([0, 1, 4]);
  });

  const parts = [
    "\x1b[0Ksection_start:100:outer[collapsed=true]\r",
    "\x1b[0KBuild\n",
    "section_start:101:inner\r\x1b[0K\n",
    "no newline\x1b[0Ksection_end:103:inner\r",
    "\x1b[0Ksection_end:225:outer\r",
    "\x1b[0K\x1b[31;1mERROR: Job failed\n",
  ];
  const stamped = parts.map((part, index) => {
    const goesOn = index > 0 && !parts[index - 1].endsWith("\n");
    return `00O${goesOn ? "+" : " "}${part.replace(/\n$/, "")}`;
  });

  test.each([
    ["without times", parts.join("")],
    ["with times", gitlab(...stamped)],
    ["with its carriage returns lost", gitlab(...stamped).replaceAll("\r", "")],
    ["after an editor has made line ends of its carriage returns", parts.join("").replaceAll("\r", "\n")],
    ["with times and CRLF", gitlab(...stamped).replaceAll("\n", "\r\n")],
  ])("has nested sections, %s", async (_name, text) => {
    const { output, folds, errors, log } = await show(text, { times: "hidden" });
    expect(output).toBe(picture`
      Build  2m 05s
      inner  2s
      no newline
      ERROR: Job failed
    `);
    expect(log).toBe("gitlab");
    expect(folds).toEqual([
      { start: 0, end: 2, collapsed: true, duration: "2m 05s" },
      { start: 1, end: 2, collapsed: false, duration: "2s" },
    ]);
    expect(errors).toEqual([{ line: 3, severity: "error", message: "ERROR: Job failed" }]);
  });
});

describe("a recording", () => {
  test.each([V2, { version: 3, term: { cols: 10, rows: 3 } }])("is replayed at its size: %j", async (header) => {
    const text = cast(header, [0, "o", "0123456789ab\x1b["], [1, "i", "typed"], [2, "o", "31m\r\nx\ny"], [3, "x", "0"]);
    const result = await show(text, { filename: "demo.json" });
    expect(result.output).toBe(picture`
      0123456789
      ab
      x
       y
    `);
    expect(result).toMatchObject({ log: "asciicast", sourceLines: [1, 1, 3, 3] });
  });

  test("loses nothing when its terminal shrinks", async () => {
    const text = cast(V2, [0, "o", "0123456789\r\nb\r\nc"], [1, "r", "4x1"], [2, "o", "\r\nabcdef"]);
    expect((await show(text)).output).toBe("0123456789\nb\nc\nabcd\nef");
  });

  test("joins a character that two events split, and a message that was wrapped", async () => {
    const { errors } = await show(cast(V2, [0, "o", "error: \ud83d"], [1, "o", "\ude00!at some length"]));
    expect(errors).toEqual([{ line: 0, severity: "error", message: "error: 😀!at some length" }]);
  });

  test("shows a line that is no event", async () => {
    const { output, errors } = await show(`${cast(V2, [0, "o", "a"])}# comment\n[1, "o", "cut`);
    expect(output).toBe('a\nwarning: not an event: [1, "o", "cut');
    expect(errors).toMatchObject([{ line: 1, severity: "warning" }]);
  });
});

test.each([
  "##[group]quoted\n##[endgroup]",
  "echo section_start:1:name\r\nsection_end:2:name",
  `${JSON.stringify(V2)}\nis a header`,
  github("##[unknown]a", "x ##[error]b", "##[endgroup]", "##[endgroup] c").trimEnd(),
  "2026-01-20T00:11:58.370370Z INFO started",
])("a file that only looks like a log loses no text: %j", async (text) => {
  expect((await show(text, { filename: "a.log" })).output).toBe(text.replaceAll("\r", ""));
});

test("a compiler's errors are listed, and talk of errors is not", async () => {
  const listed = [
    "error[E0308]: x",
    "my dir/m.c:3:1: fatal error: x",
    "a.ts:3:1 - error TS2322: x",
    "C:\\a.cs(3,1): warning CS1: x",
  ];
  const { errors } = await show([...listed, "0 errors: fine", "echo error: x"].join("\n"), { filename: "a.log" });
  expect(errors.map(({ message }) => message)).toEqual(listed);
});

test("a program's log that has GitHub's times has its errors listed", async () => {
  expect((await show(github("ERROR: db down"))).errors).toMatchObject([{ message: "ERROR: db down" }]);
});

test("only text, styles and safe links come out", async () => {
  const text = github("##[group]\x1b]0;title\x07a\x1b]52;c;eA==\x07", "##[error]\x1b]8;;javascript:x\x07b\x1b[2A\x07");
  const { output, errors } = await show(text, { format: "ansi", times: "hidden", profile: { color: "none" } });
  expect([output, errors[0].message]).toEqual(["a\nError: b", "b"]);
});

test("a log that is too long to replay shows its end, under a notice", async () => {
  const text = github("x".repeat(970)).repeat(11_000) + github("##[error]last");
  const { output, problems, sourceLines, errors } = await show(text, { times: "hidden" });
  const lines = output.split("\n");
  expect(lines[0]).toBe(`Only the end of this log is shown, from line ${sourceLines[1] + 1}.`);
  expect(problems).toMatchObject([{ severity: "warning", message: lines[0] }]);
  expect([lines[errors[0].line], sourceLines.at(-1)]).toEqual(["Error: last", 11_000]);
});

describe("in parts", () => {
  /** What an editor holds after it has sent these texts. */
  async function follow(texts, first = {}, profile = undefined) {
    let held = { lines: [], sourceLines: [], folds: [], errors: [] };
    let part = first;
    for (const text of texts) {
      const result = await show(text, { part, profile, format: "spans", times: "hidden" });
      const { from, state } = result.part;
      const isKept = ({ start }) => start < from && !result.folds.some((fold) => fold.start === start);
      held = {
        lines: [...held.lines.slice(0, from), ...result.lines],
        sourceLines: [...held.sourceLines.slice(0, from), ...result.sourceLines],
        folds: [...held.folds.filter(isKept), ...result.folds].sort((a, b) => a.start - b.start),
        errors: [...held.errors.filter(({ line }) => line < from), ...result.errors],
      };
      part = { state };
    }
    return held;
  }
  const textOf = ({ lines }) => lines.map((spans) => spans.map(({ text }) => text).join(""));

  const output = (...more) =>
    fc
      .array(
        fc.constantFrom(
          "ab ",
          "漢",
          "e\u0301",
          "\r",
          "\t",
          "\x1b[31m",
          "\x1b[44;4:3m",
          "\x1b[m",
          "\x1b[K",
          "\x1b]8;;http://a\x07",
          "\x1b]8;;\x07",
          "error: x",
          ...more,
        ),
        { maxLength: 12 },
      )
      .map((pieces) => pieces.join(""));
  const moves = [
    "\n",
    "\n",
    "\n",
    "x".repeat(250),
    "\x1b[2A",
    "\x1b[H",
    "\x1b[2J",
    "\x1b[3J",
    "\x1b7",
    "\x1b8",
    "\x1b[?1049h",
    "\x1b[?1049l",
    "\x1b[1;2r",
    "\x1b[L",
  ];
  const linesOf = (prefixes, text) =>
    fc.array(
      fc.tuple(fc.constantFrom(...prefixes), text).map((pair) => pair.join("")),
      { maxLength: 12 },
    );
  const event = fc.oneof(
    output(...moves).map((text) => [0, "o", text]),
    fc.constantFrom([0, "r", "14x4"], [0, "r", "12x2"]),
  );
  const logs = {
    github: linesOf(["", "##[group]", "##[endgroup]", "##[error]"], output()).map((lines) => github(...lines)),
    gitlab: linesOf(
      ["00O ", "00O+", "01E+"],
      output("section_start:1:a\r", "section_start:2:b\r", "section_end:5:a\r"),
    ).map((lines) => gitlab(...lines)),
    asciicast: fc.array(event, { maxLength: 8 }).map((events) => cast(V2, ...events)),
    terminal: fc.array(output(...moves), { maxLength: 8 }).map((pieces) => pieces.join("")),
  };

  /** The source of a blank line is an estimate, and a part may end inside a wrapped message. */
  const certain = (held) => ({
    ...held,
    errors: held.errors.map(({ line }) => line),
    sourceLines: held.sourceLines.filter((_line, row) => textOf(held)[row].trim()),
  });

  test.each(Object.keys(logs))("%s reads the same wherever it is cut", async (format) => {
    const property = fc.asyncProperty(logs[format], fc.array(fc.nat(), { maxLength: 4 }), async (text, places) => {
      const cuts = [0, ...places.map((place) => place % (text.length + 1)).sort((a, b) => a - b)];
      const texts = cuts.map((cut, index) => text.slice(cut, cuts[index + 1]));
      const whole = await follow([text], {}, { rows: 3 });
      expect(certain(await follow(texts, {}, { rows: 3 }))).toEqual(certain(whole));
      expect(whole.sourceLines).toHaveLength(whole.lines.length);
    });
    await holds(property, 60);
  });

  test("a part from the middle takes its format from the head", async () => {
    const head = cast(V2, [0, "o", "early"]).slice(0, -4);
    expect(textOf(await follow(['[5, "o", "0123456789ab"]\n'], { head }))).toEqual(["0123456789", "ab"]);
    expect(textOf(await follow([github("a", "##[endgroup]", "b")], { head: github("") }))).toEqual(["a", "b"]);
  });

  test("a long line stays one line, and an endless one does not grow the state", async () => {
    const line = "word ".repeat(2000).trimEnd();
    expect(textOf(await follow([`${line}\n`, "next\n"]))).toEqual([line, "next"]);
    for (const start of ["", github("").trimEnd()]) {
      let result = await show(start, { part: {} });
      for (let round = 0; round < 4; round++)
        result = await show(" x".repeat(100_000), { part: { state: result.part.state } });
      expect(result.part.state.length).toBeLessThan(400_000);
    }
  });

  test("a state that is not one is refused", async () => {
    await expect(show("a", { part: { state: "{}" } })).rejects.toThrow(
      /part\.state: this state did not come from an earlier result/,
    );
  });
});

test("shot and preview read a log, with the carriage returns that end its lines", async () => {
  const file = join(daemon.folder, "job.txt");
  writeFileSync(file, gitlab("01O 10%\r", "01O+99%"));
  for (const args of [["shot", "--format", "html"], ["preview"]]) {
    const { stdout } = await daemon.cli([...args, "--times", "short", file]);
    expect(stdout).toMatch(/00:11:58 (<\/span>)?99%/);
  }
});
