-- :GessoLog. Puts a log's buffer in place of its source, and takes it away again.
local colors = require("gesso.log.colors")
local folds = require("gesso.log.folds")
local inputs = require("gesso.log.input")
local quickfix = require("gesso.log.quickfix")
local reader = require("gesso.log.reader")
local runs = require("gesso.log.run")

local uv = vim.uv or vim.loop

local M = {}

-- Polling sees a rotated file, and one on a network drive, which a watcher would miss.
local POLL_MS = 200
local TIMES = { "full", "short", "hidden" }

-- By the log's own buffer.
local logs = {}

local namespace = vim.api.nvim_create_namespace("gesso-log")
vim.api.nvim_set_decoration_provider(namespace, {
  on_win = function(_, _, buffer)
    return logs[buffer] ~= nil
  end,
  on_line = function(_, _, buffer, line)
    local run, row = runs.at(logs[buffer].runs, line + 1)
    if not run then
      return
    end
    colors.draw(buffer, namespace, line, run.marks[row])
    local duration = run.folds[row] and run.folds[row].duration
    if duration then
      vim.api.nvim_buf_set_extmark(buffer, namespace, line, 0, { virt_text = { { duration, "Comment" } }, ephemeral = true })
    end
  end,
})

function M.foldexpr()
  local log = logs[vim.api.nvim_get_current_buf()]
  return log and folds.level(log, vim.v.lnum) or 0
end

function M.foldtext()
  local log = logs[vim.api.nvim_get_current_buf()]
  return log and folds.text(log, vim.v.foldstart, vim.v.foldend) or ""
end

--- A log that is merely left stays, so that the quickfix list and the jump list can come back to it.
local function wipe_if_hidden(log)
  if not log.is_closed and #vim.fn.win_findbuf(log.buffer) == 0 then
    vim.api.nvim_buf_delete(log.buffer, { force = true })
  end
end

--- Shows what the current window showed before the log, at the matching line if that is the log's source.
local function go_back(log)
  local line = log.source == log.previous and not log.goal and reader.source_line(log, vim.fn.line("."))
  local has_previous = vim.api.nvim_buf_is_valid(log.previous)
  vim.cmd(has_previous and "keepalt buffer " .. log.previous or "enew")
  wipe_if_hidden(log)
  if line and has_previous then
    vim.api.nvim_win_set_cursor(0, { math.min(line + 1, vim.fn.line("$")), 0 })
  end
end

local function close(log)
  log.is_closed = true
  log.timer:close()
  logs[log.buffer] = nil
  if log.bufhidden and vim.api.nvim_buf_is_valid(log.previous) then
    vim.bo[log.previous].bufhidden = log.bufhidden
  end
  -- A list cannot be changed while Neovim is jumping from it.
  vim.schedule(function()
    quickfix.release(log)
  end)
end

local function watch_source(log)
  local source = log.source
  local is_due = false
  local function look_again()
    is_due = false
    if log.is_closed or not vim.api.nvim_buf_is_loaded(source) then
      return
    end
    local input = inputs.of_buffer(source)
    if input.path ~= log.input.path then
      reader.restart(log)
      log.input = input
    end
    reader.step(log)
  end
  local function on_change(line)
    if not log.input.path then
      log.first_change = math.min(log.first_change or math.huge, vim.api.nvim_buf_get_offset(source, line))
    end
    if not is_due then
      is_due = true
      vim.schedule(look_again)
    end
    return log.is_closed
  end
  vim.api.nvim_buf_attach(source, false, {
    on_lines = function(_, _, _, line)
      return on_change(line)
    end,
    on_reload = function()
      on_change(0)
    end,
  })
end

local function watch(log)
  log.timer = uv.new_timer()
  log.timer:start(POLL_MS, POLL_MS, vim.schedule_wrap(function()
    if not log.is_closed then
      reader.step(log)
      reader.flush(log)
    end
  end))
  local function on(events, action)
    vim.api.nvim_create_autocmd(events, {
      buffer = log.buffer,
      callback = function()
        action(log)
      end,
    })
  end
  on("BufWipeout", close)
  on({ "CursorMoved", "WinScrolled" }, vim.schedule_wrap(reader.step))
  -- Neovim's own memory of the line does not outlast changes to a hidden buffer.
  on("BufWinLeave", function()
    local is_current = vim.api.nvim_get_current_buf() == log.buffer
    log.left_at = is_current and (vim.fn.line(".") == vim.fn.line("$") and math.huge or vim.fn.line(".")) or nil
  end)
  on("BufWinEnter", function()
    if log.left_at then
      vim.api.nvim_win_set_cursor(0, { math.min(log.left_at, vim.fn.line("$")), 0 })
    end
    log.left_at = nil
  end)
  on("BufUnload", function()
    local is_reading = vim.api.nvim_get_current_buf() == log.buffer and vim.fn.line(".") < vim.fn.line("$")
    log.unloaded_at = is_reading and not log.goal and reader.source_line(log, vim.fn.line(".")) or nil
    -- After :bdelete it would come back with none of its options. :edit loads it again at once.
    vim.schedule(function()
      if not log.is_closed and not vim.api.nvim_buf_is_loaded(log.buffer) then
        wipe_if_hidden(log)
      end
    end)
  end)
  -- :edit has emptied the buffer.
  on("BufReadCmd", function()
    log.runs = {}
    log.restart = { line = log.unloaded_at }
    log.failures = 0
  end)
  if log.source then
    watch_source(log)
  end
end

--- Its 'buftype' stays empty, or a jump from the quickfix window would open another window. Its name is no file's.
local function create_buffer(name)
  local buffer = vim.api.nvim_create_buf(false, false)
  local options = { bufhidden = "hide", swapfile = false, undofile = false, undolevels = -1, modeline = false, modifiable = false }
  for option, value in pairs(options) do
    vim.bo[buffer][option] = value
  end
  vim.api.nvim_buf_set_name(buffer, ("gesso://%d/%s"):format(buffer, name))
  return buffer
end

local function take_window(log)
  -- A buffer that would be unloaded on leaving its window has to outlast the log.
  local bufhidden = vim.bo[log.previous].bufhidden
  if bufhidden ~= "" and bufhidden ~= "hide" and not logs[log.previous] then
    log.bufhidden = bufhidden
    vim.bo[log.previous].bufhidden = "hide"
  end
  local replaced = logs[log.previous]
  if replaced then
    log.previous = replaced.previous
    log.bufhidden = replaced.bufhidden
    replaced.bufhidden = nil
  end
  vim.cmd("keepalt hide buffer " .. log.buffer)
  if replaced then
    wipe_if_hidden(replaced)
  end
  if log.bufhidden then
    vim.bo[log.buffer].bufhidden = "wipe"
  end
  vim.cmd("setlocal nolist nospell foldenable foldlevel=99 foldminlines=1 foldmethod=expr")
  vim.cmd("setlocal foldexpr=v:lua.require'gesso.log'.foldexpr() foldtext=v:lua.require'gesso.log'.foldtext()")
  vim.keymap.set("n", "q", function()
    go_back(log)
  end, { buffer = log.buffer, nowait = true, desc = "Leave the log" })
  vim.bo[log.buffer].filetype = "gesso-log"
end

local function file_input(file)
  local path = vim.fn.fnamemodify(file, ":p")
  local input = inputs.file(path)
  if not input.look() or vim.fn.filereadable(path) == 0 then
    error("GessoLog: " .. file .. " is not a file that can be read", 0)
  end
  if vim.tbl_contains({ "\31\139", "\255\254", "\254\255" }, input.read(0, 2)) then
    error("GessoLog: " .. file .. " is compressed or in UTF-16; :edit it, and then run :GessoLog", 0)
  end
  return input
end

--- reader.lua adds the fields that say how far the log has been read.
local function create(buffer, options)
  local log = { options = {}, runs = {}, unsettled = {}, restart = {}, failures = 0 }
  if options.file then
    log.input = file_input(options.file)
  else
    vim.fn.bufload(buffer)
    log.source = buffer
    log.input = inputs.of_buffer(buffer)
  end
  local window = vim.api.nvim_get_current_win()
  if vim.api.nvim_get_current_buf() ~= buffer then
    window = vim.fn.win_findbuf(buffer)[1] or window
  end
  log.previous = vim.api.nvim_win_get_buf(window)
  local line = vim.api.nvim_win_get_cursor(window)[1]
  if log.previous == log.source and line < vim.api.nvim_buf_line_count(buffer) then
    log.restart.line = line - 1
  end
  log.name = vim.fn.fnamemodify(options.file or vim.api.nvim_buf_get_name(buffer), ":t"):gsub("^$", "log")
  log.buffer = create_buffer(log.input.path or log.name)
  logs[log.buffer] = log
  watch(log)
  local ok, failure = true, nil
  vim.api.nvim_win_call(window, function()
    ok, failure = pcall(take_window, log)
  end)
  if not ok then
    vim.api.nvim_buf_delete(log.buffer, { force = true })
    error(failure, 0)
  end
  return log
end

local function log_of(buffer)
  for _, log in pairs(logs) do
    if log.buffer == buffer or log.source == buffer then
      return log
    end
  end
end

function M.open(buffer, options)
  options = options or {}
  if buffer == nil or buffer == 0 then
    buffer = vim.api.nvim_get_current_buf()
  end
  if options.times and not vim.tbl_contains(TIMES, options.times) then
    error("GessoLog: times is full, short or hidden, not " .. tostring(options.times), 0)
  end
  local log = not options.file and log_of(buffer)
  if log and log.buffer ~= buffer then
    wipe_if_hidden(log)
  end
  if not log or log.is_closed then
    log = create(buffer, options)
  end
  if options.times and options.times ~= log.options.times then
    log.options.times = options.times
    reader.restart(log)
  end
  log.options.all = log.options.all or options.all
  reader.step(log)
  return log.buffer
end

--- A saved session has only the name of a log's buffer, which holds the path of its file.
function M.reopen(buffer)
  if logs[buffer] then
    return
  end
  local file = vim.api.nvim_buf_get_name(buffer):match("^gesso://%d+/(.*)")
  vim.schedule(function()
    local windows = vim.fn.win_findbuf(buffer)
    if #windows == 0 or vim.fn.filereadable(file) == 0 then
      return
    end
    vim.api.nvim_buf_set_name(buffer, "")
    vim.bo[buffer].buflisted = false
    local log_buffer = M.open(buffer, { file = file })
    for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
      vim.api.nvim_win_set_buf(window, log_buffer)
    end
  end)
end

function M.command(words, has_bang)
  local current = logs[vim.api.nvim_get_current_buf()]
  if current and #words == 0 and not has_bang then
    return go_back(current)
  end
  local options = { all = has_bang }
  for _, word in ipairs(words) do
    local times = word:match("^times=(.*)")
    if times then
      options.times = times
    elseif options.file then
      return vim.notify("GessoLog: expected one file; put \\ before a space in its name", vim.log.levels.ERROR)
    else
      -- Neovim takes off only some of fnameescape()'s backslashes.
      options.file = uv.fs_stat(word) and word or word:gsub("\\(%p)", "%1")
    end
  end
  local ok, failure = pcall(M.open, 0, options)
  if not ok then
    vim.notify(failure, vim.log.levels.ERROR)
  end
end

return M
