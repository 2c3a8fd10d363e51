-- A log's errors and warnings, in a quickfix list of its own.
local M = {}

local TYPES = { error = "E", warning = "W" }

-- Neovim keeps only ten lists, so the list of a log that has closed is used again.
local spare

local function exists(id)
  return id ~= nil and vim.fn.getqflist({ id = id }).id == id
end

local function new_list()
  local id = spare
  spare = nil
  if id ~= vim.fn.getqflist({ id = 0 }).id then
    vim.fn.setqflist({}, " ", { nr = "$", items = {} })
    id = vim.fn.getqflist({ id = 0 }).id
  end
  return id
end

--- Each names the buffer by number, so no text of the log is read as a file name or an 'errorformat'.
local function items_of(log)
  local items = {}
  local above = 0
  for _, run in ipairs(log.runs) do
    for _, item in ipairs(run.errors) do
      local line = above + item.line + 1
      table.insert(items, { bufnr = log.buffer, module = log.name, lnum = line, type = TYPES[item.severity], text = item.message })
    end
    above = above + run.height
  end
  return items
end

--- The entry to select: the one that was, though others may have come before it. Neovim has moved its line with the text.
local function selected(id, items)
  local index = vim.fn.getqflist({ id = id, idx = 0 }).idx
  local entry = index > 0 and vim.fn.getqflist({ id = id, idx = index, items = 0 }).items[1]
  for candidate, item in ipairs(items) do
    if not entry or item.lnum >= entry.lnum then
      return candidate
    end
  end
  return #items
end

function M.update(log)
  local items = items_of(log)
  if not exists(log.quickfix) then
    if #items == 0 then
      return
    end
    log.quickfix = new_list()
  end
  local index = selected(log.quickfix, items)
  vim.fn.setqflist({}, "r", { id = log.quickfix, title = "GessoLog " .. log.name, items = items })
  if index > 0 then
    vim.fn.setqflist({}, "a", { id = log.quickfix, idx = index })
  end
end

--- Neovim 0.7 never returns from setqflist() if it is called while Neovim exits.
function M.release(log)
  if vim.v.exiting == vim.NIL and exists(log.quickfix) then
    vim.fn.setqflist({}, "r", { id = log.quickfix, items = {} })
    spare = log.quickfix
  end
end

return M
