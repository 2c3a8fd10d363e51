import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters as strip } from "node:util";
import { ROOT } from "../support/daemon.mjs";
import { pick, word } from "./inputs.mjs";
import { batName, bunSide, external, PEERS, PYTHON } from "./peers.mjs";
import { race } from "./timing.mjs";

const textsIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => readFileSync(join(folder, name), "utf8"));

/** Whole files, in an order of its own each time, cut at 1,000 lines. */
function sourceFrom(files) {
  const lines = [];
  while (lines.length < 1000) lines.push(...pick(files).split("\n"));
  return lines.slice(0, 1000).join("\n");
}

/** Sections of the dependencies' READMEs. It ends in a word that the checks look for. */
export function readmeMaker() {
  const sections = ["ajv", "boxen", "markdown-it", "piscina", "re2js", "ssh2", "zod"].flatMap((name) => {
    const folder = join(ROOT, "node_modules", name);
    const file = readdirSync(folder).find((each) => /^readme\.md$/i.test(each));
    return readFileSync(join(folder, file), "utf8")
      .split(/^(?=#{2,4} )/m)
      .filter(({ length }) => length < 4000);
  });
  return () => {
    let text = "";
    while (text.length < 24_500) text += pick(sections);
    return `${text}\n\nend${word()}`;
  };
}

export const endsAlike = (result, document) =>
  assert.ok(strip(result.output ?? result).includes(document.split("\n").at(-1)));

export async function codeContest({ send }) {
  const bat = batName();
  const library = execFileSync(PYTHON, ["-c", "import email; print(email.__path__[0])"], { encoding: "utf8" }).trim();
  const rows = [];
  for (const [language, files] of [
    ["Python", textsIn(library, ".py")],
    ["TypeScript", textsIn(join(ROOT, "server"), ".ts")],
  ]) {
    const check = (result, source) => {
      assert.ok((result.output ?? result).includes("\x1b["));
      assert.ok(strip(result.output ?? result).replace(/\W/g, "") === source.replace(/\W/g, ""));
    };
    const calls = (sources) => sources.map((content) => ({ content: { type: "code", content, language } }));
    const withBat = (input) =>
      execFileSync(bat, ["-pp", "--color=always", "-l", language], { input, encoding: "utf8" });
    const times = await race(
      () => sourceFrom(files),
      [
        { count: 12, run: (sources) => send("render", calls(sources)), check },
        ...(bat ? [{ count: 3, run: (sources) => sources.map(withBat), check }] : []),
      ],
    );
    rows.push([`1,000 lines of ${language}`, "socket", "`bat`", 4, ...times]);
  }
  return rows;
}

export async function markdownContest({ send, hasRich }) {
  const calls = (documents) =>
    documents.map((content) => ({ content: { type: "markdown", content }, profile: { columns: 100 } }));
  const times = await race(readmeMaker(), [
    { count: 60, run: (documents) => send("render", calls(documents)), check: endsAlike },
    ...(hasRich ? [{ count: 2, run: external(PYTHON, [join(PEERS, "rich_markdown.py")]), check: endsAlike }] : []),
  ]);
  const withPlainCode = readmeMaker();
  const unlit = await race(
    () => withPlainCode().replace(/^( *```+).*/gm, "$1"),
    [
      { count: 60, run: (documents) => send("render", calls(documents)), check: endsAlike },
      ...bunSide("markdown", 60, endsAlike),
    ],
  );
  return [
    ["Markdown, 25 kB", "socket", "Rich", 12, ...times],
    ["The same, with no code to colour", "socket", "`Bun.markdown.ansi`", 0.2, ...unlit],
  ];
}
