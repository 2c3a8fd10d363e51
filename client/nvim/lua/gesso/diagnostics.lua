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

--- `text` is nil for a JSON document, whose problems are named by their paths instead.
function M.show(buffer, text, problems, severity)
  vim.diagnostic.set(namespace, buffer, vim.tbl_map(function(problem)
    local item = { message = problem.message, source = "gesso", severity = severity, lnum = 0, col = 0 }
    if text and problem.start then
      item.lnum, item.col = position_of(text, problem.start)
      item.end_lnum, item.end_col = position_of(text, problem["end"])
    elseif problem.path then
      item.message = table.concat(problem.path, ".") .. ": " .. problem.message
    end
    return item
  end, problems))
end

return M
