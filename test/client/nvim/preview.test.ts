import { expect } from "vitest";
import { GESSO } from "../../support/daemon.mjs";
import { useDaemon } from "../../support/harness.js";
import { testInNeovim } from "./editor.js";

const test = testInNeovim(useDaemon());

/** `look(step)` runs a step, waits for the preview or diagnostics to change, and records them. */
const PRELUDE = `
local source = vim.api.nvim_get_current_buf()
local function state()
  local preview = vim.api.nvim_win_get_buf(vim.fn.win_getid(vim.fn.winnr("$")))
  local marks = vim.api.nvim_buf_get_extmarks(preview, vim.api.nvim_create_namespace("gesso"), 0, -1, { details = true })
  return {
    top = vim.fn.line("w0", vim.fn.win_getid(vim.fn.winnr("$"))),
    lines = vim.api.nvim_buf_get_lines(preview, 0, -1, false),
    marks = vim.tbl_map(function(mark)
      local color = vim.api.nvim_get_hl_by_name(mark[4].hl_group, true).foreground
      return { mark[3], mark[4].end_col, color and ("%06x"):format(color) or "Normal" }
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

function preview(edit, name, content, commands, env = {}) {
  const steps = commands.map((command) => `look([[${command}]])`).join("\n");
  return edit({ [name]: content }, `vim.cmd("silent edit ${name}")\n${PRELUDE}\n${steps}`, env);
}

test("it previews markup as it is typed, with highlights in bytes, diagnostics, profile and theme", async (edit) => {
  const commands = [
    "GessoPreview",
    "GessoPreview color=ansi16",
    "GessoPreview theme=dracula",
    "normal! o😀 <rde>b</rde>",
  ];
  const [first, reduced, themed, typed] = await preview(edit, "a.txt", "漢<#fa0000>😀</#fa0000>", commands);
  expect(first).toMatchObject({
    lines: ["漢😀"],
    marks: [
      [0, 3, "Normal"],
      [3, 7, "fa0000"],
    ],
  });
  expect([reduced.marks[1][2], themed.marks[1][2]]).toEqual(["ff0000", "ff6e6e"]);
  expect(typed).toMatchObject({
    lines: ["漢😀", "😀 <rde>b</rde>"],
    problems: [[1, 5, 10, 'unknown tag "rde"; did you mean "red"?']],
  });
});

test("it previews Markdown, ANSI and JSON, on a daemon of its own if none is named", async (edit) => {
  const env = { GESSO_SOCKET: undefined };
  expect((await preview(edit, "a.md", "- **a**", ["GessoPreview"], env))[0].lines).toEqual(["• a"]);
  expect((await preview(edit, "a.log", "\x1b[31ma", ["GessoPreview"], env))[0].marks).toEqual([[0, 1, "cd0000"]]);
  const [good, bad] = await preview(
    edit,
    "a.json",
    '{"type": "box", "content": "a", "style": [{}, {"border": "ascii"}]}',
    ["GessoPreview", "s/ascii/asci/"],
  );
  expect([good.lines, bad.lines]).toEqual(Array(2).fill(["+-+", "|a|", "+-+"]));
  expect(bad.problems[0][3]).toContain('did you mean "ascii"?');
});

test("a mistake in a document is marked on its key", async (edit) => {
  const [{ problems }] = await preview(edit, "a.json", '{\n  // A box\n  "type": "box",\n  "stile": {}\n}', [
    "GessoPreview",
  ]);
  expect(problems).toEqual([[3, 2, 9, 'unknown key "stile"; did you mean "style"?']]);
});

test("a long log is painted where it is seen, and follows the source without a render", async (edit) => {
  const log = Array.from({ length: 10_000 }, (_, row) => `\x1b[31m${row}`).join("\n");
  const scroll = 'lua require("gesso.rpc").request = error; vim.cmd("normal! G"); vim.cmd("doautocmd WinScrolled")';
  const [first, scrolled] = await preview(edit, "a.log", log, ["GessoPreview", scroll]);
  expect([first.lines.length, first.top]).toEqual([10_000, 1]);
  expect(scrolled.top).toBeGreaterThan(9950);
  expect(scrolled.marks.length).toBeGreaterThan(first.marks.length);
  expect(scrolled.marks.length).toBeLessThan(200);
});

test("the preview has the editor's page unless one is asked for, and outlasts a colour scheme", async (edit) => {
  const seen = await edit(
    { "a.txt": "<green>a</green>b" },
    `vim.cmd("silent edit a.txt | GessoPreview")
    local function shows(fg) await(function() return cell(1, vim.fn.winwidth(1) + 2).fg == fg end) end
    local function page() return cell(1, vim.fn.winwidth(1) + 3).bg or "Normal" end
    shows("#00cd00")
    seen.dark = page()
    vim.cmd("highlight clear | doautocmd ColorScheme")
    shows("#00cd00")
    vim.cmd("set background=light")
    shows("#008700")
    seen.light = page()
    vim.cmd("GessoPreview background=dark")
    shows("#00cd00")
    seen.asked = page()`,
  );
  expect(seen).toEqual({ dark: "Normal", light: "Normal", asked: "#000000" });
});

test("a mistake that the language server marks too is there once", async (edit) => {
  const seen = await edit(
    { "a.tags": "<rde>a</rde>" },
    `vim.cmd("silent edit a.tags | GessoPreview")
    local function from_preview() return #vim.diagnostic.get(0, { namespace = vim.api.nvim_create_namespace("gesso-diagnostics") }) end
    await(function() return from_preview() > 0 end)
    seen.alone = #vim.diagnostic.get(0)
    local server = { name = "any", cmd = { vim.env.NODE, vim.env.GESSO, "lsp" } }
    vim.lsp.buf_attach_client(0, (vim.lsp.start or vim.lsp.start_client)(server))
    await(function() return #vim.diagnostic.get(0) > from_preview() end)
    seen.both = #vim.diagnostic.get(0)`,
    { NODE: process.execPath, GESSO },
  );
  expect(seen).toEqual({ alone: 1, both: 1 });
});

test("the preview of a log is level with the source's top line", async (edit) => {
  const redrawn = "working\n\x1b[A\x1b[K".repeat(200);
  const log = redrawn + Array.from({ length: 200 }, (_, row) => `row ${row}\n`).join("");
  const scroll = 'execute "normal! 251Gzt" | doautocmd WinScrolled';
  const [, { lines, top }] = await preview(edit, "a.log", log, ["GessoPreview", scroll]);
  expect(lines[top - 1]).toBe("row 50");
});

test("the preview of a log too large for one message is its end, under a notice", async (edit) => {
  const log = `${`${"x".repeat(199)}\n`.repeat(90_000)}the end`;
  const [{ lines }] = await preview(edit, "a.log", log, ["GessoPreview"]);
  expect([lines[0], lines.at(-1)]).toEqual(["Only the end is shown. Run :GessoLog to see it all.", "the end"]);
});

test(":checkhealth reaches the daemon", async (edit) => {
  const script = `vim.api.nvim_echo = function() end
    vim.cmd("silent checkhealth gesso")
    await(function() return table.concat(lines()):find("daemon") end)
    seen = lines()`;
  expect((await edit({}, script)).join("\n")).toMatch(/OK:? the daemon answers/);
});

test("it still follows the buffer after :edit", async (edit) => {
  const commands = ["GessoPreview", "call writefile(['newer'], 'p.tags') | silent edit", "call setline(1, 'typed')"];
  const seen = await preview(edit, "p.tags", "old", commands);
  expect(seen.map(({ lines }) => lines)).toEqual([["old"], ["newer"], ["typed"]]);
});
