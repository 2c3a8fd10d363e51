-- A run is a stretch of a log that the daemon reads from its first byte to its last, a part at a time.
-- A log's buffer holds its runs one after another. Within a run, rows count from 0, as the daemon's do.
local colors = require("gesso.log.colors")

local M = {}

--- A run of the bytes from `start` to `limit`. The last run has no limit, and grows with the log.
function M.new(start, limit)
  return {
    start = start,
    limit = limit,
    position = start,
    height = 0,
    errors = {},
    -- By row:
    folds = {},
    levels = {},
    marks = {},
    source_lines = {},
  }
end

local function drop_from(run, from)
  for row = from, run.height - 1 do
    run.folds[row] = nil
    run.levels[row] = nil
    run.marks[row] = nil
    run.source_lines[row] = nil
  end
  run.errors = vim.tbl_filter(function(item)
    return item.line < from
  end, run.errors)
end

local function take_folds(run, folds, from)
  for _, fold in ipairs(folds) do
    local known = run.folds[fold.start]
    fold.is_closed = known and known.is_closed
    run.folds[fold.start] = fold
    for row = math.max(fold.start, from), fold["end"] do
      run.levels[row] = (run.levels[row] or 0) + 1
    end
  end
end

--- Takes in a result of source.render. Gives the text of the rows that replace those from result.part.from.
function M.take(run, result)
  local from = result.part.from
  local texts = {}
  drop_from(run, from)
  for index = 1, result.height do
    local row = from + index - 1
    texts[index], run.marks[row] = colors.flatten(result.lines[index])
    run.source_lines[row] = result.sourceLines[index]
  end
  run.height = from + #texts
  run.state = result.part.state
  take_folds(run, result.folds or {}, from)
  vim.list_extend(run.errors, result.errors or {})
  return texts
end

function M.holds_error(run, fold)
  for _, item in ipairs(run.errors) do
    if item.severity == "error" and item.line >= fold.start and item.line <= fold["end"] then
      return true
    end
  end
  return false
end

--- The first row that came from `source_line` or a later one.
function M.row_from(run, source_line)
  for row = 0, run.height - 1 do
    if run.source_lines[row] >= source_line then
      return row
    end
  end
end

--- The run that holds a line of the buffer, which counts from 1, and the row in that run.
function M.at(runs, line)
  local row = line - 1
  for _, run in ipairs(runs) do
    if row < run.height then
      return run, row
    end
    row = row - run.height
  end
end

--- How many lines of the buffer are above a run.
function M.lines_above(runs, wanted)
  local count = 0
  for _, run in ipairs(runs) do
    if run == wanted then
      break
    end
    count = count + run.height
  end
  return count
end

return M
