-- Writes a log's runs into its buffer, and keeps each window's place while they change.
local folds = require("gesso.log.folds")
local runs = require("gesso.log.run")

local M = {}

local function each_window(log, action)
  for _, window in ipairs(vim.fn.win_findbuf(log.buffer)) do
    vim.api.nvim_win_call(window, function()
      action(window)
    end)
  end
end

local function line_count(log)
  return runs.lines_above(log.runs, nil)
end

--- In the current window. A closed fold counts as one line.
function M.is_at_end()
  local line = vim.fn.line(".")
  return math.max(line, vim.fn.foldclosedend(line)) == vim.fn.line("$")
end

local function go_to_end()
  vim.fn.winrestview({ lnum = vim.fn.line("$"), col = 0 })
  -- Asking makes Neovim scroll to the cursor now.
  vim.fn.line("w0")
end

--- Replaces the lines from `first` up to `last`, which count from 0. The runs already describe the new lines.
local function replace(log, first, last, texts)
  vim.bo[log.buffer].modifiable = true
  if line_count(log) == #texts then
    -- Nothing else stays: neither an empty buffer's one line, nor the text from before a restart.
    vim.api.nvim_buf_set_lines(log.buffer, 0, -1, false, texts)
  else
    -- Neovim may break a fold when nvim_buf_set_lines replaces lines in it, so that only adds or deletes.
    local common = math.min(last - first, #texts)
    vim.api.nvim_buf_set_lines(log.buffer, first + common, last, false, vim.list_slice(texts, common + 1))
    for index = 1, common do
      vim.fn.setbufline(log.buffer, first + index, texts[index])
    end
  end
  vim.bo[log.buffer].modifiable = false
  vim.bo[log.buffer].modified = false
end

--- Replaces lines above the last run. What each window shows of the lines below stays where it is.
local function replace_above(log, first, last, texts)
  local is_under_notice = first == 1 and log.runs[1] == log.notice
  local views = {}
  each_window(log, function(window)
    views[window] = vim.fn.winsaveview()
  end)
  replace(log, first, last, texts)
  each_window(log, function(window)
    local view = views[window]
    for _, field in ipairs({ "lnum", "topline" }) do
      -- A window that is on the notice at the top goes on to the line that was under it.
      local line = is_under_notice and math.max(2, view[field]) or view[field]
      if line > last then
        view[field] = line + #texts - (last - first)
      end
    end
    vim.fn.winrestview(view)
  end)
end

--- Moves to the source line that was asked for, if it has been read or `is_last` says that it never will be.
function M.seek(log, is_last)
  local run = log.runs[#log.runs]
  local row = log.goal and runs.row_from(run, log.goal)
  if not log.goal or not (row or is_last) then
    return
  end
  log.goal = nil
  local line = math.max(1, runs.lines_above(log.runs, run) + (row or run.height - 1) + 1)
  each_window(log, function()
    vim.fn.winrestview({ lnum = line, col = 0 })
    while vim.fn.foldclosed(line) ~= -1 and vim.fn.foldclosed(line) < line do
      vim.cmd(line .. "foldopen")
    end
  end)
end

--- Shows a result of source.render for a part of a run.
function M.show(log, run, result)
  local above = runs.lines_above(log.runs, run)
  local first = above + result.part.from
  local last = above + run.height
  local followers = {}
  each_window(log, function(window)
    followers[window] = log.can_follow and (run.height == 0 and not run.limit or M.is_at_end())
  end)
  local texts = runs.take(run, result)
  if run.limit then
    replace_above(log, first, last, texts)
  else
    replace(log, first, last, texts)
  end
  folds.note(log, run, result.folds or {})
  folds.settle(log, true)
  each_window(log, function(window)
    if followers[window] then
      go_to_end()
    end
  end)
  M.seek(log, false)
end

--- Writes the one line that stands for what has not been read, or removes it if `text` is nil.
function M.set_notice(log, text)
  local notice = log.notice
  local first = runs.lines_above(log.runs, notice)
  local last = first + notice.height
  notice.height = text and 1 or 0
  notice.marks[0] = text and ("0 %d fgName=info,;"):format(#text)
  replace_above(log, first, last, { text })
  folds.settle(log, true)
end

--- Whether a window shows the notice, or is within a screen of it.
function M.is_near_top(log)
  local is_near = false
  each_window(log, function(window)
    is_near = is_near or vim.fn.line("w0") <= vim.api.nvim_win_get_height(window)
  end)
  return is_near
end

return M
