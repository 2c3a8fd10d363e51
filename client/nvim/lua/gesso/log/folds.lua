-- A log's sections as folds.
local runs = require("gesso.log.run")

local M = {}

--- The value of 'foldexpr' for a line.
function M.level(log, line)
  local run, row = runs.at(log.runs, line)
  local level = run and run.levels[row] or 0
  return run and run.folds[row] and ">" .. level or level
end

--- The value of 'foldtext': "Install  (120 lines, 12s)".
function M.text(log, first, last)
  local run, row = runs.at(log.runs, first)
  local fold = run and run.folds[row]
  local facts = { last - first .. (last - first == 1 and " line" or " lines") }
  table.insert(facts, fold and fold.duration)
  local title = vim.api.nvim_buf_get_lines(log.buffer, first - 1, first, false)[1]
  return ("%s  (%s)"):format(title, table.concat(facts, ", "))
end

--- Opens or closes the fold that starts at a line. :foldopen and :foldclose cannot reach into a closed fold.
local function set_closed(line, is_closed)
  local outer = vim.fn.foldclosed(line)
  if outer ~= -1 and outer < line then
    vim.cmd(outer .. "foldopen")
    set_closed(line, is_closed)
    vim.cmd(outer .. "foldclose")
  elseif is_closed ~= (outer == line) then
    vim.cmd(line .. (is_closed and "foldclose" or "foldopen"))
  end
end

--- Notes the folds of a result that should now be closed or opened. The rest stay as the user left them.
function M.note(log, run, folds)
  for _, fold in ipairs(folds) do
    local is_closed = fold.collapsed and fold["end"] > fold.start and not runs.holds_error(run, fold)
    if is_closed ~= fold.is_closed then
      fold.is_closed = is_closed
      table.insert(log.unsettled, { run = run, start = fold.start })
    end
  end
end

local function settle_window(log)
  if vim.wo.foldmethod ~= "expr" then
    return
  end
  if log.has_stale_folds then
    vim.cmd("setlocal foldmethod=expr")
  end
  for _, place in ipairs(log.unsettled) do
    local fold = place.run.folds[place.start]
    local line = runs.lines_above(log.runs, place.run) + place.start + 1
    if fold and vim.fn.foldlevel(line) > 0 then
      set_closed(line, fold.is_closed)
    end
  end
end

--- Opens and closes what was noted. Neovim updates no folds in Insert mode, even in other windows, so this may have to wait.
function M.settle(log, has_changed)
  if vim.api.nvim_get_mode().mode:match("^[iR]") then
    log.has_stale_folds = log.has_stale_folds or has_changed
    return
  end
  if not log.has_stale_folds and #log.unsettled == 0 then
    return
  end
  for _, window in ipairs(vim.fn.win_findbuf(log.buffer)) do
    vim.api.nvim_win_call(window, function()
      settle_window(log)
    end)
  end
  log.unsettled = {}
  log.has_stale_folds = false
end

return M
