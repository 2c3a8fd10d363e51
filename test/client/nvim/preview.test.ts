import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { run, testWith, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const test = testWith("nvim");

/** `look(step)` runs a step, waits for the preview or diagnostics to change, and records them. */
const PRELUDE = `
local source, seen = vim.api.nvim_get_current_buf(), {}
local function state()
  local preview = vim.api.nvim_win_get_buf(vim.fn.win_getid(vim.fn.winnr("$")))
  local marks = vim.api.nvim_buf_get_extmarks(preview, vim.api.nvim_create_namespace("gesso"), 0, -1, { details = true })
  return {
    top = vim.fn.line("w0", vim.fn.win_getid(vim.fn.winnr("$"))),
    lines = vim.api.nvim_buf_get_lines(preview, 0, -1, false),
    marks = vim.tbl_map(function(mark)
      return { mark[3], mark[4].end_col, ("%06x"):format(vim.api.nvim_get_hl_by_name(mark[4].hl_group, true).foreground) }
    end, marks),
    problems = vim.tbl_map(function(item) return { item.lnum, item.col, item.end_col, item.message } end, vim.diagnostic.get(source)),
  }
end
local function look(command)
  vim.cmd(command)
  local before = state()
  vim.wait(15000, function() return not vim.deep_equal(state(), before) end, 10)
  table.insert(seen, state())
end`;

async function preview(name, content, commands, env = {}) {
  const [file, script] = [join(daemon.folder, name), join(daemon.folder, "script.lua")];
  writeFileSync(file, content);
  writeFileSync(
    script,
    `${PRELUDE}\n${commands.map((command) => `look([[${command}]])`).join("\n")}\nio.stdout:write(vim.json.encode(seen))`,
  );
  const args = [
    "--headless",
    "--clean",
    "-n",
    "--cmd",
    "set runtimepath+=client/nvim",
    file,
    "-c",
    `luafile ${script}`,
    "-c",
    "qa!",
  ];
  const { stdout, stderr } = await run("nvim", args, { env: { ...daemon.env, ...env } });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("it previews markup as it is typed, with highlights in bytes, diagnostics, profile and theme", async () => {
  const commands = [
    "GessoPreview",
    "GessoPreview color=ansi16",
    "GessoPreview theme=dracula",
    "normal! o😀 <rde>b</rde>",
  ];
  const [first, reduced, themed, typed] = await preview("a.txt", "漢<#fa0000>😀</#fa0000>", commands);
  expect(first).toMatchObject({
    lines: ["漢😀"],
    marks: [
      [0, 3, "e5e5e5"],
      [3, 7, "fa0000"],
    ],
  });
  expect([reduced.marks[1][2], themed.marks[1][2]]).toEqual(["ff0000", "ff6e6e"]);
  expect(typed).toMatchObject({
    lines: ["漢😀", "😀 <rde>b</rde>"],
    problems: [[1, 5, 10, 'unknown tag "rde"; did you mean "red"?']],
  });
});

test("it previews Markdown, ANSI and JSON, on a daemon of its own if none is named", async () => {
  const env = { GESSO_SOCKET: undefined };
  expect((await preview("a.md", "- **a**", ["GessoPreview"], env))[0].lines).toEqual(["• a"]);
  expect((await preview("a.log", "\x1b[31ma", ["GessoPreview"], env))[0].marks).toEqual([[0, 1, "cd0000"]]);
  const [good, bad] = await preview("a.json", '{"type": "box", "content": "a", "style": [{}, {"border": "ascii"}]}', [
    "GessoPreview",
    "s/ascii/asci/",
  ]);
  expect([good.lines, bad.lines]).toEqual(Array(2).fill(["+-+", "|a|", "+-+"]));
  expect(bad.problems[0][3]).toContain('did you mean "ascii"?');
});

test("a mistake in a document is marked on its key", async () => {
  const [{ problems }] = await preview("a.json", '{\n  // A box\n  "type": "box",\n  "stile": {}\n}', ["GessoPreview"]);
  expect(problems).toEqual([[3, 2, 9, 'unknown key "stile"; did you mean "style"?']]);
});

test("a long log is painted where it is seen, and follows the source without a render", async () => {
  const log = Array.from({ length: 10_000 }, (_, row) => `\x1b[31m${row}`).join("\n");
  const scroll = 'lua require("gesso.rpc").request = error; vim.cmd("normal! G"); vim.cmd("doautocmd WinScrolled")';
  const [first, scrolled] = await preview("a.log", log, ["GessoPreview", scroll]);
  expect([first.lines.length, first.top]).toEqual([10_000, 1]);
  expect(scrolled.top).toBeGreaterThan(9950);
  expect(scrolled.marks.length).toBeGreaterThan(first.marks.length);
  expect(scrolled.marks.length).toBeLessThan(200);
});

test(":checkhealth reaches the daemon", async () => {
  const args = ["--headless", "--clean", "-n", "--cmd", "set runtimepath+=client/nvim", "-c", "checkhealth gesso"];
  const report = join(daemon.folder, "health.txt");
  await run("nvim", [...args, "-c", `write ${report}`, "-c", "qa!"], { env: daemon.env });
  expect(readFileSync(report, "utf8")).toMatch(/OK:? the daemon answers/);
});
