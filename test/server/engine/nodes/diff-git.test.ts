/** gesso diff on what a real git prints. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { GESSO } from "../../../support/daemon.mjs";
import { holds } from "../../../support/engine.js";
import { run, testWith, useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const NAMES = ["a.py", "é b.txt"];
const LINES = ["", "a", "b c", "- d", "-- a/x", "++ b/x", "@@ -1 +1 @@", "~", "  e ", "f\r", "\x1b[31mg\x1b[m", "\\ h"];
const MESSAGE = "Edit\n\ndiff --git a/q b/q\n--- a/q\n+++ b/q\n@@ -1 +1 @@\n-quoted\n+quoted";

function repository() {
  const cwd = mkdtempSync(join(daemon.folder, "git-"));
  const env = { ...daemon.env, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  const git = (...args) => execFileSync("git", [...identity, ...args], { cwd, env, encoding: "utf8" });
  git("init", "-q");
  return { cwd, env, git };
}

const edit = fc.tuple(fc.nat(30), fc.nat(2), fc.array(fc.constantFrom(...LINES), { maxLength: 3 }));
const step = fc.record({
  parents: fc.uniqueArray(fc.nat(9), { minLength: 1, maxLength: 3 }),
  edits: fc.tuple(...NAMES.map(() => fc.array(edit, { minLength: 1, maxLength: 3 }))),
});

/** Each commit edits its first parent's files. Returns the commits by their ids. */
function commitAll({ cwd, git }, steps) {
  const commits = [];
  for (const { parents: picks, edits } of steps) {
    const parents = commits.length === 0 ? [] : [...new Set(picks.map((pick) => commits[pick % commits.length]))];
    const files = {};
    for (const [index, name] of NAMES.entries()) {
      files[name] = [...(parents[0]?.files[name] ?? Array.from({ length: 30 }, (_, line) => `line ${line}`))];
      for (const [start, count, lines] of edits[index]) files[name].splice(start, count, ...lines);
      writeFileSync(join(cwd, name), files[name].map((line) => `${line}\n`).join(""));
    }
    git("add", ".");
    const links = parents.flatMap(({ id }) => ["-p", id]);
    const id = git("commit-tree", git("write-tree").trim(), ...links, "-m", `${MESSAGE} ${commits.length}`).trim();
    commits.push({ id, parents, files });
  }
  return new Map(commits.map((commit) => [commit.id, commit]));
}

const shownAs = (line) => line.replaceAll("\x1b", "␛").replace("\r", "");

/** Holds each numbered row to the files, and returns how many lines it found removed or added. */
function checkRows(output, commits) {
  let commit;
  let name;
  let graph = 0;
  let changed = 0;
  for (const whole of output.split("\n")) {
    const start = /^([*|\\/ _.-]*)commit (\w+)/.exec(whole);
    if (start) {
      commit = commits.get(start[2]);
      graph = start[1].length;
      name = undefined;
    }
    const row = whole.slice(graph);
    const title = NAMES.find((each) => row.startsWith(each));
    name = title ?? name;
    if (!name || title || /^(─+|@@.*|[|\\/ _]*)$/.test(row)) continue;
    const versions = [...(commit.parents.length > 0 ? commit.parents : [undefined]), commit];
    const columns = versions.length - 1;
    const found = new RegExp(
      `^((?:[ \\d]{2} ){${columns + 1}}|(?:[ \\d] ){${columns + 1}})([-+ ]{${columns}}) (.*)`,
    ).exec(row);
    expect(found, row).not.toBeNull();
    const [, figures, signs, text] = found;
    const width = figures.length / versions.length;
    const isRemoved = signs.includes("-");
    for (const [index, version] of versions.entries()) {
      const number = Number(figures.slice(index * width, (index + 1) * width));
      const isThere = index === columns ? !isRemoved : signs[index] === (isRemoved ? "-" : " ");
      expect(number > 0, row).toBe(isThere);
      if (isThere) expect(text.replace("␍", ""), row).toBe(shownAs(version.files[name][number - 1]));
    }
    if (signs.trim() !== "") changed++;
  }
  return changed;
}

/** With `size`, the input comes in pieces of that many characters. */
async function shown(input, flags = [], size = input.length) {
  const { command } = await daemon.call("command.run", { argv: ["diff", "--width", "200", ...flags], more: true });
  let output = "";
  for (let start = 0; start < input.length; start += size) {
    const piece = { command, stdin: input.slice(start, start + size), end: start + size >= input.length };
    output += (await daemon.call("command.write", piece)).stdout;
  }
  return output;
}

testWith("git")("each line of a history has the text, signs and numbers that the files give it", () =>
  holds(
    fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 7 }), async (steps) => {
      const place = repository();
      const commits = commitAll(place, steps);
      const log = (...flags) => place.git("log", "-p", "-c", "--topo-order", ...flags, ...commits.keys());
      const plain = log();
      const changes = log("--color").match(/^\x1b\[(3[12]|41)m/gm).length;
      const checked = ["--color", "--ws-error-highlight=all"];
      for (const flags of [
        [],
        ["--color", "--graph", "--color-moved"],
        checked,
        ["--graph", "--stat", "--no-prefix"],
      ]) {
        const input = log(...flags);
        const output = await shown(input);
        expect(checkRows(output, commits), flags.join(" ")).toBe(changes);
        expect(output.match(/ {4}\+quoted/g)).toHaveLength(commits.size);
        expect(checkRows(await shown(input, [], 701), commits)).toBe(changes);
        expect((await shown(input, ["--color-only"], 701)).split("\n")).toHaveLength(input.split("\n").length);
      }
      expect(await shown(log("--color"))).toBe(await shown(plain));
    }),
    4,
  ),
);

testWith("git")("git add -p takes it as a filter", async () => {
  const { cwd, env, git } = repository();
  const write = (first, last) => writeFileSync(join(cwd, "f.js"), `${first}\n\n\tkept\n${"long ".repeat(60)}\n${last}`);
  write("let a = 1;", "end");
  git("add", ".");
  write("let a = 2;", "changed");
  const filter = `interactive.diffFilter='${process.execPath}' '${GESSO}' diff --color always --color-only`;
  // Git colours, and so filters, only for a terminal or a pager.
  const options = {
    cwd,
    env: { ...env, COLUMNS: "40", COLORTERM: "truecolor", TERM: "xterm", GIT_PAGER_IN_USE: "1" },
    input: "s\ny\nn\n",
  };
  const { stdout, stderr } = await run("git", ["-c", filter, "add", "-p"], options);
  expect([stderr, stdout]).toEqual(["", expect.stringContaining("48;2;")]);
  expect(git("show", ":f.js")).toMatch(/^let a = 2;.*end$/s);
});

testWith("yes", "head")("it stops when its reader does", async () => {
  const endless = `{ echo '@@ -0,0 +1,999999999 @@'; yes +a; } | '${process.execPath}' '${GESSO}' diff | head -n 1`;
  expect(await run("sh", ["-c", endless], { env: daemon.env })).toMatchObject({
    stdout: expect.stringMatching(/ 1 \+ a\n$/),
    stderr: "",
  });
});
