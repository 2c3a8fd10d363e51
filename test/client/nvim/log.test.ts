import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { picture, useDaemon } from "../../support/harness.js";
import { testInNeovim } from "./editor.js";

const test = testInNeovim(useDaemon());

const TIME = "2026-01-20T00:11:58.3703700Z";
const github = (...lines) => lines.map((line) => `${TIME} ${line}\n`).join("");
const BUILD = github(
  "##[group]Set up",
  "node 22",
  "npm 10",
  "##[endgroup]",
  "##[group]Test",
  "##[warning]slow",
  "##[error]2 failed",
  "##[endgroup]",
  "done",
);

const QUICKFIX = `function errors()
  return vim.tbl_map(function(item) return { item.type, item.text, vim.fn.getline(item.lnum) } end, vim.fn.getqflist())
end`;

test("a log takes its source's place, with folds and errors, and gives it back at the matching line", async (edit) => {
  const seen = await edit(
    { "build.txt": BUILD },
    `${QUICKFIX}
    vim.cmd("silent edit build.txt | 7")
    local tick = vim.b.changedtick
    vim.cmd("GessoLog times=hidden")
    await(function() return #errors() > 0 end)
    seen = { screen = screen(), arrived = vim.fn.getline("."), errors = errors() }
    vim.cmd("copen | silent cfirst | cclose")
    seen.jumped = { vim.fn.getline("."), vim.fn.winnr("$") }
    vim.fn.search("done")
    vim.cmd("normal q")
    seen.back = { vim.fn.bufname(), vim.fn.line("."), vim.b.changedtick - tick, vim.wo.foldmethod }
    await(function() return #errors() == 0 end)`,
  );
  expect(seen).toEqual({
    screen: picture`
      Set up  (2 lines, 0s)
      Test 0s
      Warning: slow
      Error: 2 failed
      done
    `,
    arrived: "Error: 2 failed",
    errors: [
      ["W", "slow", "Warning: slow"],
      ["E", "2 failed", "Error: 2 failed"],
    ],
    jumped: ["Warning: slow", 1],
    back: ["build.txt", 9, 0, "manual"],
  });
});

test("GitLab's sections nest, and show how long they took", async (edit) => {
  const start = (at, name, flags = "") => `\x1b[0Ksection_start:${at}:${name}${flags}\r\x1b[0K${name}\n`;
  const end = (at, name) => `\x1b[0Ksection_end:${at}:${name}\r\x1b[0K\n`;
  const log = `${start(100, "build")}${start(101, "fetch", "[collapsed=true]")}a\n${end(104, "fetch")}10%\r99%\n${end(112, "build")}`;
  const seen = await edit({ "job.log": log }, `vim.cmd("GessoLog job.log") await_line("99%") seen = screen()`);
  expect(seen).toBe(picture`
    build 12s
    fetch  (1 line, 3s)
    99%
  `);
});

test("times can be changed, and the cursor keeps its line", async (edit) => {
  const seen = await edit(
    { "a.log": BUILD },
    `vim.cmd("GessoLog a.log")
    await_line("${TIME} done")
    vim.fn.search("slow")
    vim.cmd("GessoLog times=short")
    await_line("00:11:58 done")
    seen.line = vim.fn.getline(".")
    vim.cmd("GessoLog times=long")
    vim.cmd("GessoLog missing.log")
    vim.cmd("GessoLog .")
    vim.cmd("silent edit")
    await_line("00:11:58 done")
    vim.cmd("GessoLog")
    seen.after = { messages, lines() }`,
  );
  expect(seen).toEqual({
    line: "00:11:58 Warning: slow",
    after: [
      [
        "GessoLog: times is full, short or hidden, not long",
        "GessoLog: missing.log is not a file that can be read",
        "GessoLog: . is not a file that can be read",
      ],
      [""],
    ],
  });
});

test("its colours are the editor's, and follow the colour scheme and the background", async (edit) => {
  const seen = await edit(
    { "a.log": github("\x1b[31mr\x1b[32mg\x1b[38;2;1;2;3mx\x1b[0mp\x1b[37mw", "##[error]e") },
    `vim.g.terminal_color_1 = "#aa1111"
    vim.cmd("highlight DiagnosticError guifg=#ee0001 ctermfg=160 | GessoLog times=hidden a.log")
    await_line("rgxpw")
    await(function() return cell(1, 2).fg == "#00cd00" end)
    seen.dark = { cell(1, 1), cell(1, 3), cell(2, 1), vim.tbl_isempty(cell(1, 4)) }
    seen.cterm = {}
    for _, group in ipairs(vim.fn.getcompletion("GessoSpan", "highlight")) do
      seen.cterm[vim.fn.synIDattr(vim.fn.hlID(group), "fg", "gui")] = vim.api.nvim_get_hl_by_name(group, false).foreground
    end
    vim.cmd("highlight clear | let g:terminal_color_1 = '#bb2222' | doautocmd ColorScheme")
    await(function() return cell(1, 1).fg == "#bb2222" end)
    vim.cmd("set background=light")
    await(function() return cell(1, 2).fg == "#008700" end)
    seen.white_on_light = cell(1, 5).fg or "Normal"`,
  );
  expect(seen.dark).toEqual([{ fg: "#aa1111" }, { fg: "#010203" }, { fg: "#ee0001" }, true]);
  expect(seen.white_on_light).toBe("Normal");
  expect(seen.cterm).toMatchObject({ "#aa1111": 1, "#00cd00": 2, "#010203": 232, "#ee0001": 160 });
});

test("it follows a file that grows, is cut short and is rotated, in one quickfix list", async (edit) => {
  const seen = await edit(
    { "a.log": github("##[error]first", "##[group]Step", "one", "two") },
    String.raw`${QUICKFIX}
    vim.cmd("GessoLog times=hidden a.log")
    await(function() return #errors() == 1 end)
    seen.running = screen()
    write("a.log", "a", "${TIME} ##[error]caf\195")
    await_line("Error: caf")
    write("a.log", "a", "\169\n${TIME} ##[endgroup]\n${TIME} last\n")
    await_line("last")
    await(function() return errors()[2][2] == "café" end)
    seen.grown = { screen(), vim.fn.getline("."), vim.fn.getqflist({ nr = "$" }).nr }
    vim.cmd("1")
    write("a.log", "a", "${TIME} more\n")
    await_line("more")
    seen.stayed = vim.fn.line(".")
    write("a.log", "w", "short")
    await_line("short")
    await(function() return #errors() == 0 end)
    os.rename("a.log", "a.log.1")
    write("a.log", "w", "rotated, and longer")
    await_line("rotated, and longer")
    seen.rotated = lines()`,
  );
  expect(seen).toEqual({
    running: "Error: first\nStep  (2 lines)",
    grown: ["Error: first\nStep 0s\none\ntwo\nError: café\nlast", "last", 1],
    stayed: 1,
    rotated: ["rotated, and longer"],
  });
});

test("a plugin's buffer is followed as it is added to and written again, and outlasts the log", async (edit) => {
  const seen = await edit(
    {},
    String.raw`local source = vim.api.nvim_create_buf(false, true)
    vim.cmd("vsplit | buffer " .. source .. " | setlocal bufhidden=wipe | wincmd p")
    local window = vim.fn.bufwinid(source)
    local log = require("gesso").log(source)
    seen.placed = { vim.fn.bufwinid(log) == window, vim.fn.win_getid() ~= window, require("gesso").log(source) == log }
    local function change(first, last, texts, expected)
      vim.api.nvim_buf_set_lines(source, first, last, false, texts)
      await(function() return vim.deep_equal(lines(log), expected) end)
    end
    change(0, -1, { "\27[31mone", "10%" }, { "one", "10%" })
    change(1, 2, { "10%\r99%" }, { "one", "99%" })
    change(-1, -1, { "three" }, { "one", "99%", "three" })
    change(0, 1, { "\27[31mONE" }, { "ONE", "99%", "three" })
    change(0, -1, {}, { "" })
    vim.api.nvim_set_current_win(window)
    vim.cmd("GessoLog")
    seen.back = { vim.fn.bufnr() == source, vim.bo.bufhidden, vim.fn.bufexists(log) }`,
  );
  expect(seen).toEqual({ placed: [true, true, true], back: [true, "wipe", 0] });
});

test("it reads the file's own bytes, unless the buffer differs from them", async (edit) => {
  const seen = await edit(
    {
      "a.log": Buffer.concat([Buffer.from("漢\0字 "), Buffer.from([0xff]), Buffer.from("\n10%\r99%\r\nend")]),
      "b.log.gz": gzipSync("\x1b[31munpacked"),
    },
    `vim.cmd("silent edit a.log | GessoLog")
    await_line("end")
    seen.saved = lines()
    vim.cmd("GessoLog")
    vim.api.nvim_buf_set_lines(0, 0, -1, false, { "typed" })
    vim.cmd("GessoLog")
    await_line("typed")
    vim.cmd("silent edit b.log.gz | GessoLog")
    await_line("unpacked")`,
  );
  expect(seen.saved).toEqual(["漢字 \ufffd", "99%", "end"]);
});

test("a modeline, a statusline item and a file's name in a log stay text", async (edit) => {
  const title = "%{execute('let g:ran = 1')} | let g:ran = 1";
  const log = github(`##[group]${title}`, "a", "##[endgroup]", "##[error]other.c:3: %f", "vim: set tabstop=3 :");
  const seen = await edit(
    { "a %.log": log },
    `vim.o.modeline = true
    local log = require("gesso").log(0, { file = "a %.log", times = "hidden" })
    await(function() return #vim.fn.getqflist() > 0 end)
    vim.cmd("doautocmd BufRead | silent cfirst")
    seen = { screen(), vim.bo.tabstop, vim.fn.exists("g:ran"), vim.fn.bufnr() == log, vim.fn.bufexists("other.c") }`,
  );
  expect(seen).toEqual([`${title}  (1 line, 0s)\nError: other.c:3: %f\nvim: set tabstop=3 :`, 8, 0, true, 0]);
});

const ROWS = 12_000;
const PADDING = "é".repeat(80);
const row = (index) => `${index % 1000 === 500 ? "##[error]" : ""}${index} ${PADDING}`;
const LARGE = Array.from({ length: ROWS }, (_, index) => github(row(index))).join("");
const NUMBERS = `function number(line) return tonumber(vim.fn.getline(line):match("%d+")) end`;

test("a large log opens at its end, reads back as the user scrolls, and reads it all with a bang", async (edit) => {
  const seen = await edit(
    { "a.log": LARGE },
    `${QUICKFIX} ${NUMBERS}
    vim.cmd("GessoLog times=hidden a.log")
    await(function() return #errors() > 0 end)
    seen.opened = { number("."), vim.fn.getline(1), vim.fn.bufexists("a.log") }
    local count, first = vim.fn.line("$"), number(2)
    seen.count = count
    vim.cmd("normal! gg")
    await(function() return vim.fn.line("$") > count end)
    seen.has_stayed = number(".") == first
    vim.cmd("GessoLog!")
    await(function() return #errors() == 12 and vim.fn.line("$") == ${ROWS} end)
    seen.is_still_there = number(".") == first
    seen.selected = errors()[vim.fn.getqflist({ idx = 0 }).idx][3]
    seen.numbers = vim.tbl_map(number, vim.fn.range(1, ${ROWS}))
    seen.errors = errors()`,
  );
  expect(seen.opened).toEqual([ROWS - 1, "The first 2.2 MB are read as you scroll up, or by :GessoLog!", 0]);
  expect(seen.count).toBeLessThan(1000);
  expect(seen).toMatchObject({ has_stayed: true, is_still_there: true, selected: `Error: 11500 ${PADDING}` });
  expect(seen.numbers).toEqual([...Array(ROWS).keys()]);
  for (const [, message, line] of seen.errors) expect(line).toBe(`Error: ${message}`);
});

test("a fold stays as it was while lines come into it and above it", async (edit) => {
  const step = (index) => github(`##[group]step ${index}`, ...Array(50).fill(PADDING), "##[endgroup]");
  const seen = await edit(
    {
      "a.log": Array.from({ length: 250 }, (_, index) => step(index)).join("") + github("##[group]step last", "a", "b"),
    },
    String.raw`local function open_steps()
      return vim.tbl_map(vim.fn.getline, vim.tbl_filter(function(line)
        return vim.fn.getline(line):find("^step") and vim.fn.foldclosed(line) ~= line
      end, vim.fn.range(1, vim.fn.line("$"))))
    end
    local function add(text)
      write("a.log", "a", "${TIME} " .. text .. "\n")
      await_line(text)
      table.insert(seen, table.concat(open_steps(), ", "))
    end
    vim.cmd("GessoLog times=hidden a.log")
    await_line("step 240")
    vim.cmd(vim.fn.search("^step 245") .. "foldopen")
    vim.cmd("GessoLog!")
    await(function() return vim.fn.line("$") == 250 * 51 + 3 end)
    add("c")
    vim.cmd("$foldopen")
    add("d")`,
  );
  expect(seen).toEqual(["step 245", "step 245, step last"]);
});

test("a log that grows by any pieces has the lines and folds of one that was read at once", async (edit) => {
  const seen = await edit(
    {},
    String.raw`math.randomseed(28)
    local text, open = "", {}
    for index = 1, 300 do
      local choice = index == 1 and 1 or math.random(6)
      if choice == 1 and #open < 3 then
        table.insert(open, "s" .. index)
        text = text .. ("\27[0Ksection_start:1:s%d[collapsed=true]\r\27[0Ktitle %d\n"):format(index, index)
      elseif choice == 2 and #open > 0 then
        text = text .. ("\27[0Ksection_end:2:%s\r\27[0K\n"):format(table.remove(open))
      else
        text = text .. "line " .. index .. "\n"
      end
    end
    -- Each line, with the first and last line of its innermost fold.
    local function outline()
      await_line("the end")
      vim.wo.foldminlines = 0
      return vim.tbl_map(function(line)
        vim.cmd("silent! %foldopen! | silent! " .. line .. "foldclose")
        return table.concat({ vim.fn.getline(line), vim.fn.foldlevel(line), vim.fn.foldclosed(line), vim.fn.foldclosedend(line) }, " ")
      end, vim.fn.range(1, vim.fn.line("$")))
    end
    write("a.log", "w", "")
    vim.cmd("GessoLog a.log")
    local from = 1
    while from <= #text do
      local to, tick = from + math.random(150), vim.b.changedtick
      write("a.log", "a", text:sub(from, to))
      vim.cmd("doautocmd CursorMoved")
      vim.wait(300, function() return vim.b.changedtick > tick end, 1)
      from = to + 1
    end
    write("a.log", "a", "the end\n")
    seen.grown = outline()
    vim.cmd("GessoLog a.log")
    seen.whole = outline()`,
  );
  expect(seen.grown).toEqual(seen.whole);
  expect(seen.whole).toContainEqual(expect.stringMatching(/^title (\d+) 3 \d+ \d+$/));
});

test("in a large buffer, the cursor finds its line both ways", async (edit) => {
  const seen = await edit(
    { "a.log": LARGE },
    `${NUMBERS}
    vim.cmd("silent edit a.log | call cursor(11001, 1) | GessoLog times=hidden")
    await(function() return number("$") == ${ROWS - 1} end)
    seen.arrived = number(".")
    vim.cmd("normal 5jq")
    seen.back = vim.fn.line(".")`,
  );
  expect(seen).toEqual({ arrived: 11_000, back: 11_006 });
});

test("with no daemon it says why, once", async (edit) => {
  const seen = await edit(
    { "a.log": "a" },
    `vim.g.gesso_command = { "./missing" }
    vim.cmd("GessoLog a.log")
    await(function() return #messages > 0 end)
    vim.wait(500)
    seen = messages`,
    { GESSO_SOCKET: undefined },
  );
  expect(seen).toEqual([expect.stringContaining("cannot start gessod")]);
});

test("a Latin-1 buffer is shown as Neovim read it, and a file's name may be escaped", async (edit) => {
  const seen = await edit(
    { "l1.log": Buffer.from("caf\xe9\n", "latin1"), "it's [1].log": "named\n" },
    `for _, command in ipairs({ "silent edit l1.log | GessoLog", "GessoLog " .. vim.fn.fnameescape("it's [1].log") }) do
      vim.cmd(command)
      await(function() return vim.fn.getline(1) ~= "" end)
      table.insert(seen, vim.fn.getline(1))
    end`,
  );
  expect(seen).toEqual(["café", "named"]);
});

test("a saved session opens its log again", async (edit) => {
  const seen = await edit(
    { "a.log": "first\n" },
    `vim.cmd("GessoLog a.log")
    await(function() return vim.fn.getline(1) ~= "" end)
    vim.cmd("mksession S.vim | bwipeout | silent source S.vim")
    await(function() return vim.fn.getline(1) ~= "" end)
    seen = { vim.fn.getline(1), vim.bo.filetype }`,
  );
  expect(seen).toEqual(["first", "gesso-log"]);
});

test("a file that only :edit can read is refused", async (edit) => {
  const seen = await edit({ "a.gz": gzipSync("a") }, `seen = { pcall(require("gesso").log, 0, { file = "a.gz" }) }`);
  expect(seen).toEqual([false, "GessoLog: a.gz is compressed or in UTF-16; :edit it, and then run :GessoLog"]);
});

test("Neovim can quit straight after a log with errors has closed", async (edit) => {
  const seen = await edit(
    { "a.log": BUILD, "b.log": BUILD },
    `${QUICKFIX}
    vim.cmd("silent edit a.log | GessoLog")
    await(function() return #errors() > 0 end)
    vim.cmd("copen | wincmd p | execute 'normal q' | cclose")
    await(function() return #errors() == 0 end)
    vim.cmd("silent edit b.log | GessoLog")
    await(function() return #errors() > 0 end)
    vim.cmd("enew | bwipeout #")
    seen = { vim.bo.filetype }`,
  );
  expect(seen).toEqual([""]);
});

test("a log that was left for another file can be reached again", async (edit) => {
  const seen = await edit(
    { "a.log": BUILD, "b.txt": "other" },
    `${QUICKFIX}
    vim.cmd("GessoLog times=hidden a.log")
    await(function() return #errors() > 0 end)
    for _, command in ipairs({ "edit b.txt | buffer #", "edit b.txt | silent clast" }) do
      vim.cmd("silent " .. command)
      table.insert(seen, vim.bo.filetype .. " " .. vim.wo.foldmethod)
    end
    table.insert(seen, vim.fn.getline("."))`,
  );
  expect(seen).toEqual(["gesso-log expr", "gesso-log expr", "Error: 2 failed"]);
});

test("a log keeps its place over :edit, follows its end while hidden, and ends with :bdelete", async (edit) => {
  const seen = await edit(
    { "a.log": "one\ntwo\nthree\n", "b.txt": "other" },
    `vim.cmd("GessoLog a.log")
    await_line("three")
    local log = vim.api.nvim_get_current_buf()
    vim.cmd("call cursor(2, 1) | silent edit")
    await(function() return vim.fn.getline(".") == "two" end)
    vim.cmd("call cursor(3, 1) | silent edit b.txt")
    write("a.log", "a", "four\\n")
    await(function() return #lines(log) == 4 end)
    vim.cmd("silent buffer #")
    await(function() return vim.fn.getline(".") == "four" end)
    vim.cmd("bdelete")
    await(function() return not vim.api.nvim_buf_is_valid(log) end)
    seen = lines()`,
  );
  expect(seen).toEqual(["other"]);
});
