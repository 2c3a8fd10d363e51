-- The daemon's 16 colours and page, for a dark or a light editor.
local rpc = require("gesso.rpc")

local M = {}

local by_background = {}

local function sample()
  local cells = {}
  for index = 0, 15 do
    table.insert(cells, ("\27[%dmx"):format(index < 8 and 30 + index or 82 + index))
  end
  return table.concat(cells, "\n")
end

--- `{colors, background}` for the editor's 'background', once it has been fetched. colors[1] is black.
function M.current()
  return by_background[vim.o.background]
end

--- Replies come in order, so the palette is there for any request made after this one.
function M.fetch(on_arrival)
  local background = vim.o.background
  if by_background[background] then
    return
  end
  local params = { text = sample(), kind = "terminal", format = "spans", profile = { background = background } }
  rpc.request("source.render", params, function(_, result)
    if not (result and result.lines) then
      return
    end
    local colors = vim.tbl_map(function(spans)
      return spans[1].fg
    end, result.lines)
    by_background[background] = { colors = colors, background = result.background }
    on_arrival()
  end)
end

return M
