// Calls that git, make or fzf would make, as whole processes, through what `gesso link` writes.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters as strip } from "node:util";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { GESSO, ROOT } from "../support/daemon.mjs";
import { pick } from "./inputs.mjs";
import { batName, succeeds } from "./peers.mjs";
import { race } from "./timing.mjs";

const SOURCES = readdirSync(join(ROOT, "server"), { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => readFileSync(join(ROOT, "server", name), "utf8").split("\n"))
  .filter(({ length }) => length >= 60);

let made = 0;
/** Makes each input differ from all the others, and gives the checks a word to look for. */
const lastLine = () => `export const input${++made} = true;`;

function fileOf(length) {
  const lines = [];
  while (lines.length < length) lines.push(...pick(SOURCES));
  return `${[...lines.slice(0, length - 1), lastLine()].join("\n")}\n`;
}

/** Two files, with two changed lines and a new one in each: about 55 lines in all. */
function smallCommit() {
  const patches = ["one.ts", "two.ts"].map((name) => {
    const before = pick(SOURCES).slice(0, 60);
    const after = before.map((line, index) => (index === 20 || index === 40 ? `${line} // ${made}` : line));
    const texts = [before, [...after, lastLine()]].map((lines) => `${lines.join("\n")}\n`);
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, ...texts, undefined, undefined, options);
    return `diff --git a/${name} b/${name}\nindex 1111111..2222222 100644\n${patch}`;
  });
  return `commit ${"1".repeat(40)}\nAuthor: A <a@example.com>\n\n    Change two files\n\n${patches.join("")}`;
}

function check(output, input) {
  assert.ok(output.includes("\x1b["));
  assert.ok(strip(output).includes(input.match(/input\d+ = true/g).at(-1)));
}

export async function linkContest({ env, folder }) {
  const bin = join(folder, "bin");
  mkdirSync(bin);
  const variables = { ...env, PATH: `${bin}:${env.PATH}`, COLORTERM: "truecolor", TERM: "xterm-256color" };
  execFileSync(process.execPath, [GESSO, "link", bin], { env: variables });
  // A side is one shell with a loop, since forking this process costs more than some calls do.
  const loop = (count, command) => ({
    count,
    check,
    run(inputs) {
      const files = inputs.map((_input, index) => join(folder, `${index}.ts`));
      for (const [index, file] of files.entries()) writeFileSync(file, inputs[index]);
      const script = `for file; do ${command}; printf '\\0'; done`;
      const started = performance.now();
      const output = execFileSync("sh", ["-c", script, "sh", ...files], { env: variables, maxBuffer: 2 ** 28 });
      return { ms: performance.now() - started, outputs: String(output).split("\0") };
    },
  });
  const contest = (makeInput, ours, peer, theirs) =>
    peer && succeeds(peer, ["--version"]) ? race(makeInput, [loop(40, ours), loop(10, `${peer} ${theirs}`)]) : [];
  const bat = batName();
  const pager = await contest(
    smallCommit,
    'gesso diff --color always --columns 100 <"$file"',
    "delta",
    '--paging never --dark --width 100 <"$file"',
  );
  const viewer = await contest(
    () => fileOf(300),
    'gesso code --color always --line-numbers "$file"',
    bat,
    '--paging never --color always --style numbers "$file"',
  );
  return [
    ["A small commit, as git's pager", "after `gesso link`", "delta", 4, ...pager],
    ["A file of 300 lines", "after `gesso link`", "`bat`", 10, ...viewer],
  ];
}
