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

function M.show(buffer, text, problems)
  vim.diagnostic.set(namespace, buffer, vim.tbl_map(function(problem)
    local item = { message = problem.message, source = "gesso" }
    item.severity = vim.diagnostic.severity[problem.severity == "warning" and "WARN" or "ERROR"]
    item.lnum, item.col = position_of(text, problem.start or 0)
    item.end_lnum, item.end_col = position_of(text, problem["end"] or 0)
    return item
  end, problems))
end

return M
