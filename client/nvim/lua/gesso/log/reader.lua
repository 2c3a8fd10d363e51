-- Decides which bytes of a log the daemon reads next, one request at a time.
--
-- A small log is one run. A large one starts as a notice and a run of its end, and the gap closes from either side:
--   notice, end                 at first
--   notice, earlier, end        after the user has scrolled up
--   start, notice, earlier, end while all of it is being read
local folds = require("gesso.log.folds")
local highlights = require("gesso.highlights")
local inputs = require("gesso.log.input")
local quickfix = require("gesso.log.quickfix")
local rpc = require("gesso.rpc")
local runs = require("gesso.log.run")
local utf8 = require("gesso.utf8")
local view = require("gesso.log.view")

local M = {}

local KB = 1024
-- A log up to this size is read from its start, so that it has all of its folds and errors.
local WHOLE_BYTES = 2048 * KB
local PART_BYTES = 128 * KB
local HEAD_BYTES = 16 * KB
-- How much of what was read last is compared, to tell a log that has grown from one that was written again.
local OVERLAP_BYTES = 4 * KB

local function megabytes(bytes)
  return ("%.1f MB"):format(bytes / 1e6)
end

--- The start of a line about a part before `offset`. In a line longer than that, any byte will do.
local function stretch_before(input, offset)
  local from = offset - PART_BYTES
  if from <= 0 then
    return 0
  end
  return from + (input.read(from, offset - 1):find("\n", 1, true) or 0)
end

local function index_of(list, wanted)
  for index, item in ipairs(list) do
    if item == wanted then
      return index
    end
  end
end

--- The offsets between which nothing has been read, while there is a notice.
local function gap_of(log)
  local index = index_of(log.runs, log.notice)
  local before = log.runs[index - 1]
  return before and before.position or 0, log.runs[index + 1].start
end

local function update_notice(log)
  if not log.notice then
    return
  end
  local from, to = gap_of(log)
  if from == to then
    view.set_notice(log, nil)
    table.remove(log.runs, index_of(log.runs, log.notice))
    log.notice = nil
  elseif log.options.all then
    view.set_notice(log, ("Reading %s more…"):format(megabytes(to - from)))
  else
    view.set_notice(log, ("The first %s are read as you scroll up, or by :GessoLog!"):format(megabytes(to)))
  end
end

--- Lays out the runs again. The cursor will go to `line` of the source, or to the end if that is nil.
local function begin(log, line)
  local size, identity = log.input.look()
  local start = 0
  local first_line = 0
  if size > WHOLE_BYTES then
    local offset = line and inputs.offset_of(log.input, line) or size
    start = stretch_before(log.input, offset)
    first_line = line and inputs.line_at(log.input, start) or 0
  end
  log.runs = { runs.new(start) }
  log.notice = nil
  log.unsettled = {}
  log.identity = identity
  log.overlap = ""
  log.goal = line and line - first_line
  -- Until the end has been read, a cursor that was sent to a line may be on the last one only by chance.
  log.can_follow = line == nil
  log.head = log.input.read(0, math.min(size, HEAD_BYTES))
  log.has_new_errors = true
  if start > 0 then
    log.notice = runs.new(0, 0)
    table.insert(log.runs, 1, log.notice)
    update_notice(log)
    if not log.options.all then
      vim.notify(("GessoLog: the first %s are not read yet; :GessoLog! reads them"):format(megabytes(start)))
    end
  end
end

local function was_rewritten(log, size, identity)
  local position = log.runs[#log.runs].position
  return identity ~= log.identity
    or size < position
    or (log.first_change or math.huge) < position - #log.overlap
    or log.input.read(position - #log.overlap, position) ~= log.overlap
    or log.input.read(0, #log.head) ~= log.head
end

--- An earlier run that has more to read. One is started if the user wants it.
local function earlier_run(log)
  for _, run in ipairs(log.runs) do
    if run.limit and run.position < run.limit then
      return run
    end
  end
  if not log.notice or not (log.options.all or view.is_near_top(log)) then
    return nil
  end
  local _, limit = gap_of(log)
  local run = runs.new(log.options.all and 0 or stretch_before(log.input, limit), limit)
  table.insert(log.runs, log.options.all and 1 or 2, run)
  return run
end

--- The run to read next, and its next bytes.
local function next_part(log, size)
  local function bytes_of(run, limit)
    local to = math.min(limit, run.position + PART_BYTES)
    local bytes = log.input.read(run.position, to)
    return to == run.limit and bytes or utf8.drop_unfinished(bytes)
  end
  local last = log.runs[#log.runs]
  local added = bytes_of(last, size)
  if added ~= "" or not last.state then
    return last, added
  end
  local run = earlier_run(log)
  local bytes = run and bytes_of(run, run.limit) or ""
  if bytes ~= "" then
    return run, bytes
  end
end

local function params_of(log, run, bytes)
  local part = vim.empty_dict()
  if run.state then
    part = { state = run.state }
  elseif run.start > 0 then
    part = { head = log.head }
  end
  local profile = { background = vim.o.background }
  return { text = bytes, part = part, format = "spans", classes = true, times = log.options.times, profile = profile }
end

local function take(log, run, bytes, result)
  local last_error = run.errors[#run.errors]
  run.position = run.position + #bytes
  if not run.limit then
    log.overlap = (log.overlap .. bytes):sub(-OVERLAP_BYTES)
  end
  view.show(log, run, result)
  if run.limit then
    update_notice(log)
  end
  log.has_new_errors = log.has_new_errors or last_error ~= run.errors[#run.errors]
end

--- Catches up with what is too slow to do after every part.
function M.flush(log)
  folds.settle(log, false)
  if log.has_new_errors then
    log.has_new_errors = false
    quickfix.update(log)
  end
end

local function fail(log, message)
  log.failures = log.failures + 1
  -- A daemon that was restarted is back by the second try.
  if log.failures == 2 then
    vim.notify("GessoLog: " .. message .. " (:edit tries again)", vim.log.levels.ERROR)
  end
end

local function send(log, run, bytes)
  log.is_busy = true
  highlights.prepare()
  rpc.request("source.render", params_of(log, run, bytes), vim.schedule_wrap(function(failure, result)
    log.is_busy = false
    if log.is_closed then
      return
    end
    if failure or not result.part then
      return fail(log, (failure or result.problems[1]).message)
    end
    log.failures = 0
    if not log.restart then
      take(log, run, bytes, result)
    end
    M.step(log)
  end))
end

--- The line of the source, from 0, that a line of the log's buffer came from.
function M.source_line(log, line)
  local run, row = runs.at(log.runs, line)
  if not run or run == log.notice then
    return 0
  end
  return inputs.line_at(log.input, run.start) + run.source_lines[row]
end

--- Reads the log again at the next step. The cursor keeps its source line, or stays at the end.
function M.restart(log)
  if log.restart then
    return
  end
  log.restart = {}
  log.failures = 0
  local window = vim.fn.win_findbuf(log.buffer)[1]
  if log.goal then
    log.restart.line = inputs.line_at(log.input, log.runs[#log.runs].start) + log.goal
  elseif window and not vim.api.nvim_win_call(window, view.is_at_end) then
    log.restart.line = M.source_line(log, vim.api.nvim_win_get_cursor(window)[1])
  end
end

--- Sends the next part, if there is one. Its reply leads to the next step.
function M.step(log)
  if log.is_closed or log.is_busy or log.failures >= 2 then
    return
  end
  local size, identity = log.input.look()
  if not size then
    return
  end
  if not log.restart and was_rewritten(log, size, identity) then
    M.restart(log)
    if not log.source then
      log.restart.line = nil
    end
  end
  log.first_change = nil
  if log.restart then
    begin(log, log.restart.line)
    log.restart = nil
  end
  local run, bytes = next_part(log, size)
  if not run or run.limit then
    view.seek(log, true)
    log.can_follow = true
  end
  if run then
    send(log, run, bytes)
  else
    M.flush(log)
  end
end

return M
