// Runs Lua in a headless Neovim: the one on the PATH, and the one that GESSO_TEST_NVIM names.
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT } from "../../support/daemon.mjs";
import { run, testWith } from "../../support/harness.js";

const PROGRAMS = ["nvim", process.env.GESSO_TEST_NVIM].filter(Boolean);

const PRELUDE = `
seen, messages = {}, {}
vim.notify = function(message) table.insert(messages, message) end
function lines(buffer) return vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false) end
function await(condition)
  assert(vim.wait(15000, condition, 10), "waited in vain at " .. vim.inspect(vim.list_slice(lines(), 1, 10)) .. vim.inspect(messages))
end
function await_line(text) await(function() return vim.tbl_contains(lines(), text) end) end
function write(name, mode, text)
  local file = io.open(name, mode)
  file:write(text)
  file:close()
end
-- The window's rows, with closed folds as they are drawn.
function screen()
  vim.cmd("redraw")
  local rows = {}
  for row = 1, vim.fn.winheight(0) do
    local cells = {}
    for column = 1, vim.o.columns do cells[column] = vim.fn.screenstring(row, column) end
    rows[row] = table.concat(cells):gsub(" +$", "")
  end
  return (table.concat(rows, "\\n"):gsub("[\\n~]+$", ""))
end
-- A cell's colours on the screen.
function cell(row, column)
  vim.api.nvim__inspect_cell(1, 0, 0)
  vim.cmd("redraw!")
  local drawn = vim.api.nvim__inspect_cell(1, row - 1, column - 1)[2]
  local function hex(color) return color and ("#%06x"):format(color) end
  return { fg = hex(drawn.foreground), bg = hex(drawn.background) }
end`;

/** `test`, once for each Neovim. Its body gets `edit(files, script, env)`, which gives what the script put in `seen`. */
export function testInNeovim(daemon) {
  return (name, body) => {
    for (const program of PROGRAMS) {
      const edit = (files, script, env = {}) => runScript(program, daemon, files, script, env);
      testWith(program)(program === "nvim" ? name : `${name} (GESSO_TEST_NVIM)`, () => body(edit));
    }
  };
}

async function runScript(program, daemon, files, script, variables) {
  const cwd = mkdtempSync(join(daemon.folder, "nvim-"));
  for (const [name, content] of Object.entries<string | Buffer>(files)) writeFileSync(join(cwd, name), content);
  writeFileSync(join(cwd, "script.lua"), `${PRELUDE}\n${script}\nio.stdout:write(vim.json.encode(seen))`);
  const settings = `set runtimepath+=${ROOT}client/nvim termguicolors shortmess+=F fillchars=fold:\\  report=9999`;
  // In VimEnter, since OptionSet does not fire before it.
  const onEnter = (command) => ["--cmd", `autocmd VimEnter * ++nested ${command}`];
  const args = ["--headless", "--clean", "-n", "--cmd", settings, ...onEnter("luafile script.lua"), ...onEnter("qa!")];
  const env = { ...daemon.env, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd, ...variables };
  const { stdout, stderr } = await run(program, args, { cwd, env });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}
