local M = {}

local namespace = vim.api.nvim_create_namespace("gesso-diagnostics")

--- Gesso counts UTF-16 units from the start of the text; Neovim wants a line, and a column in bytes.
local function position_of(text, offset)
  local units, line, column = 0, 0, 0
  for index = 1, #text do
    local byte = text:byte(index)
    local starts_character = byte < 0x80 or byte >= 0xC0
    if starts_character and units >= offset then
      break
    end
    units = units + (byte >= 0xF0 and 2 or starts_character and 1 or 0)
    line, column = byte == 10 and line + 1 or line, byte == 10 and 0 or column + 1
  end
  return line, column
end

-- The preview's diagnostics, by buffer.
local found = {}

local function key_of(item)
  return item.lnum .. " " .. item.message
end

--- Shows those that the language server does not.
local function publish(buffer)
  local served = {}
  for _, item in ipairs(vim.diagnostic.get(buffer)) do
    if item.source == "gesso" and item.namespace ~= namespace then
      served[key_of(item)] = true
    end
  end
  local rest = vim.tbl_filter(function(item)
    return not served[key_of(item)]
  end, found[buffer])
  vim.diagnostic.set(namespace, buffer, vim.deepcopy(rest))
end

local is_publishing = false

local function update(buffer)
  if is_publishing or not found[buffer] or not vim.api.nvim_buf_is_loaded(buffer) then
    return
  end
  is_publishing = true
  local ok, failure = pcall(publish, buffer)
  is_publishing = false
  assert(ok, failure)
end

function M.show(buffer, text, problems)
  found[buffer] = vim.tbl_map(function(problem)
    local item = { message = problem.message, source = "gesso" }
    item.severity = vim.diagnostic.severity[problem.severity == "warning" and "WARN" or "ERROR"]
    item.lnum, item.col = position_of(text, problem.start or 0)
    item.end_lnum, item.end_col = position_of(text, problem["end"] or 0)
    return item
  end, problems)
  update(buffer)
  if #problems == 0 then
    found[buffer] = nil
  end
end

vim.api.nvim_create_autocmd("DiagnosticChanged", {
  group = vim.api.nvim_create_augroup("gesso-diagnostics", {}),
  callback = function(event)
    update(event.buf)
  end,
})

return M
